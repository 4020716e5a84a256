const { createProject } = require("../support/project");
const { names, recorder } = require("./support");

const FILES = { "src/client.js": "'client';", "src/server.js": "'server side';" };

module.exports = (host) =>
  describe("names in several configs", () => {
    async function build(options, { folder = (name) => `dist/${name}`, entry = (name) => `./src/${name}.js` } = {}) {
      const project = createProject(host, FILES);
      const end = recorder(options);
      const config = (name) => ({
        name,
        entry: entry(name),
        output: { path: project.path(folder(name)) },
        plugins: [end.plugin],
      });
      const { warnings, fatal } = await project.attempt(["client", "server"].map(config));
      return { project, fatal, warnings, files: end.builds[0]?.files };
    }

    test("that clash are reported, with the option that tells them apart", async () => {
      const { warnings, files } = await build();
      expect(names(files)).toEqual(["main.js", "main.js"]);
      expect(warnings).toEqual([expect.stringMatching(/files of the same name.*: main\.js\. Set the root option/)]);
    });

    test("are told apart by root", async () => {
      const { warnings, files } = await build({ root: "dist" });
      expect({ warnings, names: names(files) }).toEqual({ warnings: [], names: ["client/main.js", "server/main.js"] });
      const { fatal } = await build({ root: "dist/client" });
      expect(fatal.message).toMatch(/The root option, .*client, does not hold the output folder .*server/);
    });

    test("that lead to the same file with the same content do not clash", async () => {
      const { warnings, files } = await build({}, { folder: () => "dist", entry: () => "./src/client.js" });
      expect({ warnings, names: names(files) }).toEqual({ warnings: [], names: ["main.js"] });
    });

    test("that lead to the same file with different content are reported", async () => {
      const { warnings, files } = await build({}, { folder: () => "dist" });
      expect(warnings).toEqual([expect.stringMatching(/different content to the same file.*: main\.js\./)]);
      expect(names(files)).toEqual(["main.js"]);
    });
  });
