const path = require("path");
const { plugin } = require("../support/plugins");
const { createProject } = require("../support/project");

const FILES = {
  "src/index.js": 'import { a } from "./a.js"; console.log(a); import(/* webpackChunkName: "lazy" */ "./lazy.js");',
  "src/a.js": "export const a = Math.random();",
  "src/lazy.js": "console.log('lazy');",
  "data.txt": "read by the loader",
  "loader.js": `module.exports = function (code) {
    this.addDependency(require("path").join(__dirname, "data.txt"));
    return code;
  };`,
};

module.exports = (host) =>
  describe("the graph", () => {
    if (host.satisfies("<1.4")) {
      return test("is incomplete, and says so", async () => {
        const read = (_assets, build) => build.chunks().map(({ modules }) => modules);
        const { warnings } = await createProject(host, FILES).build({
          plugins: [plugin((api) => api.onAssets("report", read))],
        });
        expect(warnings).toEqual([expect.stringMatching(/lists too few. Update to Rspack 1.4/)]);
      });
    }

    // Production concatenates modules, which must not show.
    test.each(["none", "production"])("lists chunks, modules and their files in mode %s", async (mode) => {
      const project = createProject(host, FILES);
      const relative = (file) => path.relative(project.dir, file);
      const chunks = {};
      const walk = (_assets, build) => {
        for (const { name, initial, files, modules } of build.chunks()) {
          const entries = modules.map((module) => [relative(module.resource), module.files.map(relative).sort()]);
          chunks[name] = { initial, files, modules: Object.fromEntries(entries) };
        }
      };
      await project.build({
        mode,
        devtool: "source-map",
        output: { chunkFilename: "[name].js" },
        module: { rules: [{ test: /a\.js$/, loader: project.path("loader.js") }] },
        plugins: [plugin((api) => api.onAssets("report", walk))],
      });
      expect(chunks).toEqual({
        main: {
          initial: true,
          files: ["main.js"],
          modules: { "src/index.js": ["src/index.js"], "src/a.js": ["data.txt", "src/a.js"] },
        },
        lazy: { initial: false, files: ["lazy.js"], modules: { "src/lazy.js": ["src/lazy.js"] } },
      });
    });

    if (host.id === "webpack5" || host.id === "rspack") {
      test.each(["development", "production"])("lists extracted stylesheets in mode %s", async (mode) => {
        const Extract = host.webpack.CssExtractRspackPlugin ?? require("mini-css-extract-plugin");
        const project = createProject(host, { ...FILES, "src/index.js": 'import "./a.css";', "src/a.css": "a{top:0}" });
        let modules;
        const walk = (_assets, build) =>
          (modules = build.chunks()[0].modules.map(({ resource, files }) => ({ resource, files })));
        await project.build({
          mode,
          module: { rules: [{ test: /\.css$/, use: [Extract.loader, "css-loader", project.path("loader.js")] }] },
          plugins: [new Extract(), plugin((api) => api.onAssets("report", walk))],
        });
        const [resource, data] = [project.path("src/a.css"), project.path("data.txt")];
        expect(modules).toContainEqual({ resource, files: expect.arrayContaining([resource, data]) });
        expect(modules.filter((module) => !module.resource)).toEqual([]);
        expect(modules.flatMap(({ files }) => files)).not.toContain(project.dir);
      });
    }
  });
