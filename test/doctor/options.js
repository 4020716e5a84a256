const { APPLY, doctorProject, examine, projectWith } = require("./support");

const rule = (loader) => `module: { rules: [{ test: /index\\.js$/, loader: "${loader}" }] }`;
const loaderPackage = (body) => ({
  "node_modules/old-loader/package.json": '{ "name": "old-loader", "version": "2.0.0" }',
  "node_modules/old-loader/index.js": `module.exports = function (source) {\n${body}\n};`,
});

module.exports = (host) =>
  describe(`the doctor's advice on options and loaders on ${host.id}`, () => {
    test("puts old options down to the config, each with its line and its fix", async () => {
      const options = `
        output: { filename: "[name].[hash:8].js", jsonpFunction: "load" },
        optimization: { noEmitOnErrors: true, namedModules: true },
        node: { fs: "empty", net: "empty" },
        devtool: "cheap-module-eval-source-map",
        externals: [(context, request, callback) => callback()],`;
      const report = await examine(projectWith(host, { Fine: APPLY.modern }, { options }));
      expect(report.of("Fine").status).toBe("ok");
      expect(
        report.others.map(({ kind, name, status, findings: [{ line, fix }] }) => [kind, name, status, line, fix]),
      ).toEqual([
        ["option", "output.jsonpFunction", "broken", 4, 'chunkLoadingGlobal: "load"'],
        ["option", "optimization.namedModules", "broken", 5, 'moduleIds: "named"'],
        ["option", "devtool", "broken", 7, 'devtool: "eval-cheap-module-source-map"'],
        [
          "option",
          "node",
          "broken",
          6,
          'fallback: { "fs": false, "net": false } // inside resolve; remove fs, net from node',
        ],
        ["option", "optimization.noEmitOnErrors", "deprecated", 5, "emitOnErrors: false"],
        ["option", "externals", "deprecated", 8, expect.stringContaining("({ context, request }, callback)")],
        ["option", "output.filename", "deprecated", 4, 'filename: "[name].[fullhash:8].js"'],
      ]);
    });

    test("reports each config's own value, hashed ids and IgnorePlugin's old arguments", async () => {
      const project = doctorProject(host, {
        "webpack.config.js": String.raw`const webpack = require("webpack");
          module.exports = [
            { mode: "none", output: { filename: "a.[hash].js" }, optimization: { moduleIds: "hashed" } },
            { mode: "none", output: { filename: "b.[hash].js" }, plugins: [
              new webpack.IgnorePlugin(/^\.\/locale$/, /moment$/), new webpack.IgnorePlugin({ resourceRegExp: /new/ })] },
          ];`,
      });
      const { others } = await examine(project);
      expect(others.map(({ findings: [{ line, fix }] }) => [line, fix])).toEqual([
        [5, String.raw`new webpack.IgnorePlugin({ resourceRegExp: /^\.\/locale$/, contextRegExp: /moment$/ })`],
        [3, 'moduleIds: "deterministic"'],
        [3, 'filename: "a.[fullhash].js"'],
        [4, 'filename: "b.[fullhash].js"'],
      ]);
    });

    test("offers requireLegacy for a plugin whose own loader is old", async () => {
      const files = {
        "node_modules/brings/loader.js": "module.exports = function (s) { this._module.issuer; return s; };",
      };
      const project = projectWith(host, { Brings: APPLY.oldEvents }, { options: rule("brings/loader"), files });
      const fix = `const Brings = requireLegacy("brings");\nlegacy(new Brings(/* options */))`;
      expect((await examine(project)).of("Brings").findings[0].fix).toBe(fix);
      if (host.major === 4) return;

      const config = require("fs").readFileSync(project.path("webpack.config.js"), "utf8");
      project.write("webpack.config.js", config.replace("new Brings()", 'require("webpack-plugin-bridge").legacy($&)'));
      expect((await examine(project)).of("Brings")).toMatchObject({ fixedByLegacy: true, findings: [{ fix }] });
    });

    test("puts [hash] in a plugin's options down to that option", async () => {
      const project = projectWith(host, {
        Names: `compiler.hooks.emit.tap("x", (compilation) => void compilation.getPath(this.options.filename));`,
      });
      project.write(
        "webpack.config.js",
        `const plugin = Object.assign(new (require("names"))(), { options: { filename: "[hash].css" } });
         module.exports = { mode: "none", plugins: [plugin] };`,
      );
      const report = await examine(project);
      expect(report.statuses).toEqual({ Names: "ok", "Names filename": "deprecated" });
      expect(report.others[0].findings).toMatchObject([{ line: 1, fix: 'filename: "[fullhash].css"' }]);
    });

    test("puts a loader's warning down to the loader", async () => {
      const files = loaderPackage("this._module.issuer; return source;");
      const report = await examine(projectWith(host, { Fine: APPLY.modern }, { options: rule("old-loader"), files }));
      expect(report.statuses).toEqual({ Fine: "ok", "old-loader": "deprecated" });
      expect(report.of("old-loader")).toMatchObject({
        kind: "loader",
        version: "2.0.0",
        findings: [{ api: "module.issuer", line: 2, replacement: expect.stringContaining("getIssuer"), fix: null }],
      });
    });

    test.each([
      ["crashes", "return this.options.context;"],
      ["hangs", "this.async();"],
    ])("goes on past a loader that %s", async (_how, body) => {
      const setup = { options: rule("old-loader"), files: loaderPackage(body) };
      const report = await examine(projectWith(host, { Warns: APPLY.lateWrite("a") }, setup));
      expect(report.statuses).toEqual({ Warns: "deprecated", "old-loader": "broken" });
    });
  });
