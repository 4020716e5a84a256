// Builds that succeed on webpack 5, and leave a site that does not work.
const fs = require("fs");
const { doctorProject, examine, link } = require("./support");

const findingsOf = (report) => report.of("the bundle")?.findings.map(({ api, file, line }) => [api, file, line]);

module.exports = (host) =>
  describe(`the doctor and the bundle on ${host.id}`, () => {
    test("Node's globals and modules are found where nothing guards or supplies them", async () => {
      const project = doctorProject(host, {
        "package.json": '{ "browserslist": ["ie 11"] }',
        "src/index.js": `import "./guarded.js"; import "./provided.js"; import "unused";
          console.log(process.env.NODE_ENV, process.env.DEFINED);
          console.log(process.env.API_URL);
          require("path");`,
        "src/guarded.js": 'if (typeof Buffer === "function") Buffer.from(""); try { clearImmediate(); } catch (_) {}',
        "src/provided.js": "setImmediate(() => {});",
        "node_modules/unused/package.json": '{ "sideEffects": false }',
        "node_modules/unused/index.js": 'export default Buffer.from("");',
        "webpack.config.js": `const { DefinePlugin, ProvidePlugin } = require("webpack");
          module.exports = { mode: "production", target: "web", optimization: { minimize: false }, plugins: [
            new DefinePlugin({ "process.env.DEFINED": 1 }), new ProvidePlugin({ setImmediate: __dirname + "/src/guarded.js" })] };`,
      });
      link(project, "browserslist");
      const report = await examine(project);
      expect(report).toMatchObject({ code: 1, others: { length: 1 } });
      expect(findingsOf(report).sort()).toEqual([
        ["path", "src/index.js", 4],
        ["process", "src/index.js", 3],
        ['target: "web"', null, null],
      ]);
    });

    if (host.major === 4) return;

    test("a page without a chunk that its entry waits for, and code that the default minifier breaks", async () => {
      const project = doctorProject(host, {
        "src/index.js": `require("big"); window.ok = function (a) { a = read(); if (a === null || a === void 0) return; use(a); };
          window.broken = function (b) { b = read(); if (null === b || void 0 === b) return; use(b); };`,
        "node_modules/big/index.js": 'window.big = "big";',
        "webpack.config.js": `const { definePlugin } = require("webpack-plugin-bridge");
          const Page = definePlugin("Page", (api) => api.onAssets("add", (assets) => assets.write("index.html", '<script src="main.js"></script>')));
          module.exports = { mode: "production", optimization: { splitChunks: { chunks: "all", minSize: 0 } }, plugins: [new Page()] };`,
      });
      const source = fs.readFileSync(project.path("src/index.js"), "utf8");
      const { code } = host.satisfies(">=5.114")
        ? await require("webpack/lib/javascript/jsMinify")({ "a.js": source }, undefined, {}, false)
        : { code: source };
      const isMiscompiled = code.match(/read\(\)/g).length < 2;
      expect(findingsOf(await examine(project)).sort()).toEqual([
        ...(isMiscompiled ? [["the default minifier", "src/index.js", 2]] : []),
        ["the names of split chunks", null, null],
      ]);
    });
  });
