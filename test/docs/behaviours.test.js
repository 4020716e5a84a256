const fs = require("fs");
const { PAGE, renderBehavioursPage } = require("../../scripts/behaviours-page");

test("docs/behaviours.md is what the catalogue gives; npm run docs writes it", async () => {
  expect(fs.readFileSync(PAGE, "utf8")).toBe(await renderBehavioursPage());
});
