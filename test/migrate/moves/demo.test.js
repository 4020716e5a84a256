const path = require("path");
const { Project } = require("./support/project");

test("the demo migrates its project, and ends on the verdict", async () => {
  const scratch = new Project({});
  const demo = path.join(__dirname, "../../../examples/demo.js");
  const { stdout } = await scratch.run([process.execPath, demo], { env: { TMPDIR: scratch.dir } });
  expect(stdout).toMatch(/Pages with the shared header[^]*opened 1 page/);
  expect(stdout).toMatch(/\nMoved to webpack 5\.\S+ and verified.*\n$/);
});
