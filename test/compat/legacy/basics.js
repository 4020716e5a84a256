const { createProject } = require("../../support/project");
const { asset, atEmit } = require("./support");

module.exports = (host) =>
  test("legacy() runs an old plugin", async () => {
    const project = createProject(host);
    const list = ({ assets, chunks: [chunk] }) =>
      (assets["list.txt"] = asset(`${chunk.files} ${chunk.mapModules(({ id }) => id)}`));
    await project.build({ plugins: [atEmit(list)] });
    expect(project.output("list.txt")).toBe("main.js 0");
  });
