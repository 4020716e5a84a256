const { legacy } = require("../..");
const { useHost } = require("../support/hosts");
const { createProject } = require("../support/project");

const host = useHost("webpack4");

test("a wrapped plugin gets a module's chunks in a build that has a child compiler", async () => {
  const HtmlWebpackPlugin = require(host.htmlPlugins[0]);
  let names;
  const oldPlugin = (compiler) =>
    compiler.plugin("done", ({ compilation }) => {
      names = compilation.modules.map((module) => module.mapChunks((chunk) => chunk.name));
    });

  const { stats } = await createProject(host).build({ plugins: [new HtmlWebpackPlugin(), legacy(oldPlugin)] });

  expect(stats.compilation.children).toHaveLength(1);
  expect(names).toEqual([["main"]]);
});
