const { createProject } = require("../../support/project");
const { GRAPH_FILES, nameOf, old, onCompilation } = require("./support");

module.exports = (host) =>
  describe("a method that an old plugin replaces", () => {
    test("addEntry is given the entry's name, and may skip it", async () => {
      const project = createProject(host, GRAPH_FILES);
      const plugin = onCompilation((compilation) => {
        const { addEntry } = compilation;
        compilation.addEntry = (context, dependency, name, callback) =>
          name === "skipped" ? callback() : addEntry.call(compilation, context, dependency, name, callback);
      });
      const kept = host.id === "webpack5" ? { import: "./src/a.js", filename: "kept.js" } : "./src/a.js";
      const name = host.id === "webpack5" ? "withOptions" : "kept";
      await project.build({ entry: { [name]: kept, skipped: "./src/lazy.js" }, plugins: [plugin] });
      expect(project.outputs()).toEqual(["kept.js"]);
    });

    test("buildModule is given its callback last of five, and sees the old API", async () => {
      const built = [];
      const plugin = onCompilation((compilation) => {
        const { buildModule } = compilation;
        compilation.buildModule = function (module, optional, origin, dependencies, callback) {
          built.push([nameOf(module), Array.isArray(this.modules)]);
          buildModule.call(this, module, optional, origin, dependencies, callback);
        };
      });
      await createProject(host).build({ plugins: [plugin] });
      expect(built).toEqual([["index.js", true]]);
    });

    test("a resolver's resolve can call the one it replaced", async () => {
      const requests = [];
      const plugin = old(({ resolverFactory }) =>
        resolverFactory.hooks.resolver.for("normal").tap("Old", (resolver) => {
          const { resolve } = resolver;
          resolver.resolve = function (...args) {
            requests.push(args[2]);
            return resolve.apply(this, args);
          };
        }),
      );
      await createProject(host).build({ plugins: [plugin] });
      expect(requests).toEqual(["./src/index.js"]);
    });
  });
