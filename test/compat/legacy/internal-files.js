const { legacy, requireLegacy } = require("../../..");
const { createProject } = require("../../support/project");
const { atEmit } = require("./support");

const MOVED = "webpack/lib/BasicEvaluatedExpression";

const FILES = {
  "node_modules/old/package.json": '{ "name": "old" }',
  "node_modules/old/index.js": `
    exports.atOnce = require("${MOVED}");
    exports.lazily = () => require("webpack/lib/Stats.js");
    exports.load = (name) => require("webpack/lib/" + name);
    exports.webpack = require("webpack");
    exports.fromBase = require("base");
    exports.Plugin = class { apply(compiler) { compiler.plugin("done", () => {}); } };`,
  "node_modules/old/loader.js": `
    const { toIdentifier } = require("webpack/lib/Template");
    module.exports = function () {
      if (this.loaders[0].normal !== module.exports) throw new Error("The loader does not know itself.");
      return toIdentifier("a-b") + "(" + this.exec("module.exports = 6 * 7", "x.js") + ");";
    };`,
  "node_modules/old/node_modules/webpack/package.json": '{ "version": "4.0.0" }',
  "node_modules/base/index.js": `module.exports = require("${MOVED}");`,
  "node_modules/other/index.js": `module.exports = () => require("${MOVED}");`,
};

module.exports = (host) =>
  describe("requireLegacy", () => {
    const createWithWebpack = () => {
      const project = createProject(host, FILES);
      const folder = require("path").dirname(require.resolve(`${host.package}/package.json`));
      require("fs").symlinkSync(folder, project.path(`node_modules/${host.package}`));
      return project;
    };

    test("serves the project's webpack to a package and what it loads, at once or later", () => {
      const old = requireLegacy("old", createWithWebpack().dir);
      expect([old.atOnce.name, old.fromBase.name, old.lazily().name]).toEqual([
        "BasicEvaluatedExpression",
        "BasicEvaluatedExpression",
        "Stats",
      ]);
      expect(old.webpack.version).toBe(host.version);
    });

    test("serves the exports that have gone, and the package's loader", async () => {
      const project = createWithWebpack();
      const { webpack, Plugin } = requireLegacy("old", project.dir);
      expect(new webpack.IgnorePlugin(/a/, /b/).options).toEqual({ resourceRegExp: /a/, contextRegExp: /b/ });
      await project.build({
        module: { rules: [{ test: /index/, loader: project.path("node_modules/old/loader.js") }] },
        plugins: [
          legacy(new Plugin()),
          new webpack.NamedModulesPlugin(),
          new webpack.NamedChunksPlugin(),
          new webpack.NoErrorsPlugin(),
          new webpack.IgnorePlugin(/absent/, /src$/),
          new webpack.SingleEntryPlugin(project.dir, "./src/index.js", "second"),
        ],
      });
      expect(project.output("second.js")).toContain("a_b(42);");
      expect(() => new webpack.optimize.CommonsChunkPlugin()).toThrow(
        /^old: it uses webpack.optimize.Commons.*splitChunks/,
      );
    });

    test("serves webpack's kinds of module with their old members", async () => {
      const project = createWithWebpack();
      const { load } = requireLegacy("old", project.dir);
      let seen;
      const plugin = atEmit(({ chunks }) => {
        const raw = new (load("RawModule"))("code", "raw");
        seen = [chunks.map(({ entryModule }) => entryModule instanceof load("MultiModule")), raw.source().source()];
      });
      project.write("src/a.js", "");
      await project.build({ entry: { both: ["./src/index.js", "./src/a.js"], one: "./src/a.js" }, plugins: [plugin] });
      expect(seen).toEqual([[true, false], "code"]);
    });

    test("serves a helper that only some releases of webpack 5 have", () => {
      const { load } = requireLegacy("old", createWithWebpack().dir);
      expect(load("SizeFormatHelpers").formatSize(2048)).toBe("2 KiB");
    });

    test("returns any other module as require does, and names bad arguments", () => {
      expect(requireLegacy("path")).toBe(require("path"));
      expect(requireLegacy("semver", require)).toBe(require("semver"));
      expect(requireLegacy("./support", require("url").pathToFileURL(__filename).href)).toBe(require("./support"));
      expect(() => requireLegacy("no-such-package")).toThrow(/Cannot find module 'no-such-package'/);
      expect(() => requireLegacy("path", 5)).toThrow(/a require function or a folder/);
    });

    if (host.id === "webpack5") {
      test("leaves other packages' imports alone", () => {
        const project = createWithWebpack();
        requireLegacy("old", project.dir);
        expect(require(project.path("node_modules/other"))).toThrow(/Cannot find module '.*webpack.lib/);
      });
    }
  });
