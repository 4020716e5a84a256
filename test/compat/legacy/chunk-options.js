const { createProject } = require("../../support/project");
const { old } = require("./support");

const FILES = {
  "src/home.js": 'console.log(require("shared"));',
  "src/about.js": 'console.log(require("shared"));',
  "node_modules/shared/index.js": 'module.exports = "SHARED_MARK";',
};
const entry = { home: "./src/home.js", about: "./src/about.js" };

module.exports = (host) =>
  describe("the chunk options that an old plugin writes", () => {
    const splitWith = async (cacheGroups) => {
      const project = createProject(host, FILES);
      const write = ({ options: { optimization } }) => {
        optimization.splitChunks = { ...optimization.splitChunks, chunks: "all", minSize: 0, name: true, cacheGroups };
      };
      await project.build({ entry, plugins: [old(write)] });
      return project.outputs().filter((name) => project.output(name).includes("SHARED_MARK"));
    };

    test("name: true names a chunk after its group and its users", async () => {
      expect(await splitWith({ vendors: { test: /node_modules/, priority: -15 } })).toEqual(["vendors~about~home.js"]);
    });

    test("a group's test is given the module's chunks, and sees the old API", async () => {
      const test = (module, chunks) => chunks.length === 2 && module.getChunks().length === 2;
      expect(await splitWith({ both: { test, name: "both" } })).toEqual(["both.js"]);
    });

    test("the same groups serve a second compiler", async () => {
      const groups = { both: { test: (_module, chunks) => chunks.length === 2, name: true } };
      for (let run = 0; run < 2; run++) expect(await splitWith(groups)).toEqual(["both~about~home.js"]);
    });

    if (host.id === "webpack5") {
      test("an entry as the runtime chunk is refused with the way out", () => {
        const write = ({ options }) => (options.optimization.runtimeChunk = { name: "home" });
        expect(() => createProject(host, FILES).compiler({ entry, plugins: [old(write)] })).toThrow(
          /^OldPlugin: it uses the entry "home" as optimization\.runtimeChunk.*dependOn/,
        );
      });
    }
  });
