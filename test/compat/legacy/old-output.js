const { parse } = require("acorn");
const { legacy } = require("../../..");
const { createProject } = require("../../support/project");
const { atEmit, GRAPH_FILES, old, unwrapped } = require("./support");

const FILES = {
  ...GRAPH_FILES,
  "src/index.js": `require("big"); ${GRAPH_FILES["src/index.js"]}`,
  "node_modules/big/index.js": `console.log("${"x".repeat(40_000)}");`,
};

function isEs5(code) {
  try {
    return Boolean(parse(code, { ecmaVersion: 5 }));
  } catch {
    return false;
  }
}

module.exports = (host) =>
  describe("the output that an old plugin meets", () => {
    const build = async (config) => {
      const project = createProject(host, FILES);
      const optimization = { minimize: false, splitChunks: { chunks: "all" }, ...config.optimization };
      await project.build({ mode: "production", ...config, optimization });
      return { isEs5: isEs5(project.output("main.js")), isNamed: project.outputs().includes("vendors~main.js") };
    };

    test.each([false, true])("has an ES5 runtime and named split chunks (minimized: %s)", async (minimize) => {
      const config = { plugins: [atEmit(() => {})], optimization: { minimize } };
      expect(await build(config)).toEqual({ isEs5: true, isNamed: true });
    });

    test("has an ES5 runtime for an old minimizer", async () => {
      const optimization = { minimize: true, minimizer: [atEmit(() => {})] };
      expect(await build({ optimization })).toMatchObject({ isEs5: true });
    });

    test("follows a rule that the plugin adds in the old syntax", async () => {
      const project = createProject(host, {
        "loader.js": "module.exports = function () { return JSON.stringify(this.query); };",
      });
      const rule = { test: /index/, loader: `${project.path("loader.js")}?marked` };
      await project.build({ plugins: [old(({ options }) => options.module.rules.push(rule))] });
      expect(project.output("main.js")).toContain('"?marked"');
    });

    if (host.major < 5) return;

    test.each([{ target: ["web", "es2020"] }, { output: { environment: { arrowFunction: true } } }])(
      "is as the config asks: %j",
      async (config) => {
        const optimization = { splitChunks: { chunks: "all", name: false } };
        expect(await build({ ...config, optimization, plugins: [atEmit(() => {})] })).toEqual({
          isEs5: false,
          isNamed: false,
        });
      },
    );

    test("is webpack 5's for a plugin that shows only at the compilation that it is for webpack 5", async () => {
      const modern = unwrapped(({ hooks }) =>
        hooks.compilation.tap("Modern", (compilation) => compilation.hooks.processAssets.tap("Modern", () => {})),
      );
      expect(await build({ plugins: [legacy(modern)] })).toEqual({ isEs5: false, isNamed: false });
    });
  });
