// Its second half installs from the registry, and is tested in test/migrate/moves.
const { execFile } = require("child_process");
const fs = require("fs");
const path = require("path");
const { promisify } = require("util");

const examples = path.join(__dirname, "../../examples");
const published = path.join(examples, "site/published");

describe("the demo of the plugins", () => {
  let printed;
  const cellsAfter = (label) =>
    printed.stdout
      .split("\n")
      .map((line) => line.trim().split(/ {3,}/))
      .filter(([first]) => first === label)
      .at(-1)
      .slice(1);

  // Not through `npm run demo`, whose set-up would rebuild dist/ under the other tests.
  beforeAll(async () => {
    printed = await promisify(execFile)(process.execPath, [path.join(examples, "demo/plugins.js")]);
  }, 180_000);

  test("builds the site on both majors, with no deprecation", () => {
    expect(printed.stderr).not.toMatch(/DEP_WEBPACK|Tapable|Error/);
    expect(printed.stdout).toMatch(/webpack 4\.\S+ +webpack 5\.\S+\n/);
    expect(cellsAfter("Build")).toEqual(["ok", "ok"]);
    expect(cellsAfter("Pages with the shared header")).toEqual(["3 of 3", "3 of 3"]);
    expect(cellsAfter("Pages with the shared footer")).toEqual(["3 of 3", "3 of 3"]);
    expect(cellsAfter("Report of the old plugin")).toEqual(["stats.html", "stats.html"]);
    expect(cellsAfter("Files published by the done hook")).toEqual(["4", "4"]);
    expect(cellsAfter("Calls of deprecated functions")).toEqual(["0", "0"]);
  });

  test("shows that the old plugin alone is deprecated on webpack 4 and fails on 5", () => {
    expect(cellsAfter(`webpack ${require("webpack4/package.json").version}`)).toEqual([
      "builds; calls of deprecated functions: 1",
    ]);
    expect(cellsAfter(`webpack ${require("webpack/package.json").version}`)).toEqual([
      "fails: TypeError: compiler.plugin is not a function",
    ]);
  });

  test("leaves a published site whose pages are filled and find their script", () => {
    for (const page of ["index.html", "menu.html", "visit.html"]) {
      const html = fs.readFileSync(path.join(published, page), "utf8");
      expect(html).toContain("4 Quay Street · Open every day</footer>");
      expect(html).not.toContain("inject:name");
      expect(fs.readdirSync(published)).toContain(/main\.\w{8}\.js/.exec(html)[0]);
    }
  });
});
