// Plugins, loaders and build scripts, with no legacy() written.
const fs = require("fs");
const path = require("path");
const { Watcher } = require("../../support/watcher");

function linkWebpack(dir) {
  fs.symlinkSync(
    path.dirname(require.resolve("webpack/package.json")),
    path.join(dir, "node_modules", process.argv[3] === "on4" ? "webpack4" : "webpack"),
  );
}

const builtIn = (name, create, code, expected, more) => ({
  id: "internal-files",
  name,
  config: (tools) => ({ plugins: [create(tools.webpack, tools)].flat() }),
  ...more,
  files: { "index.js": code, "a.js": 'module.exports = "a";', ...more?.files },
  expected,
});
const OPTIONAL = 'try { report(require("./a")); } catch (e) { report("ignored"); }';

module.exports = [
  {
    id: "plugin-api",
    name: "an old plugin",
    config: ({ seen }) => ({
      plugins: [
        {
          apply(compiler) {
            seen.push(
              compiler.options.plugins.indexOf(this),
              compiler.options.output.jsonpFunction,
              compiler.options.target,
            );
            compiler.plugin("emit", (compilation, done) => {
              seen.push(compilation.chunks.map((chunk) => chunk.entryModule.id));
              compilation.assets["late.txt"] = { source: () => "late", size: () => 4 };
              done();
            });
          },
        },
      ],
    }),
    expected: { files: ["late.txt", "main.js"], seen: [0, "webpackJsonp", "web", [0]] },
  },
  {
    id: "plugin-api",
    name: "a plugin that changes the options and adds another",
    files: {
      "index.js": 'report(require("fs"), require("big"));',
      "node_modules/big/index.js": 'module.exports = "big";',
    },
    config: ({ seen }) => ({
      plugins: [
        ({ options }) => {
          options.node.fs = "empty";
          options.optimization.runtimeChunk = { name: "manifest" };
          Object.assign(options.optimization.splitChunks, { chunks: "all", minSize: 0 });
          options.optimization.splitChunks.cacheGroups.vendors.test = /big/;
          options.plugins.push((compiler) => compiler.plugin("done", () => seen.push("added")));
        },
      ],
    }),
    expected: { files: ["main.js", "manifest.js", "vendors~main.js"], reported: [{}, "big"], seen: ["added"] },
  },
  {
    id: "plugin-api",
    name: "an old loader",
    files: {
      "index.js": 'report(require("./old!./index"));',
      "old.js":
        'module.exports = function () { return "module.exports = " + JSON.stringify([this.exec("module.exports = 2", "x.js"), this._compilation.chunks.length]); };',
    },
    expected: { reported: [[2, 0]] },
  },
  {
    id: "plugin-api",
    name: "a build script, before and after the build",
    script({ compiler, seen }) {
      compiler.options.output.publicPath = "/js/";
      compiler.plugin("compilation", (compilation) =>
        compilation.plugin("optimize-chunks", (chunks) => void seen.push(chunks.length)),
      );
      compiler.apply({
        apply: (given) =>
          given.hooks.done.tap("x", (stats) => seen.push(given === compiler, stats.toJson().assetsByChunkName)),
      });
    },
    files: { "index.js": "report(__webpack_public_path__);" },
    afterwards: ({ stats, seen }) =>
      seen.push(
        stats.compilation.modules.map(({ id }) => id),
        stats.compilation.assets["main.js"].source().length > 0,
      ),
    expected: { reported: ["/js/"], seen: [1, true, { main: "main.js" }, [0], true] },
  },
  {
    id: "plugin-api",
    name: "a child compiler",
    files: { "child.js": "report(process.browser, __webpack_public_path__);" },
    config: ({ webpack }) => ({
      plugins: [
        (compiler) =>
          compiler.plugin("make", (compilation, done) => {
            const entry = new webpack.SingleEntryPlugin(compiler.context, "./child.js", "child");
            compilation.createChildCompiler("child", { filename: "[name].[hash].js" }, [entry]).runAsChild(done);
          }),
      ],
    }),
    expected: { files: ["child.HASH.js", "main.js"], es5: true },
  },
  {
    id: "plugin-api",
    name: "a plugin that writes the build's hash into the runtime",
    config: ({ seen }) => ({
      plugins: [
        (compiler) =>
          compiler.plugin("emit", ({ mainTemplate, hash }, done) => {
            const hashWithLength = (length) => mainTemplate.renderCurrentHashCode(hash, length);
            done(null, seen.push(mainTemplate.getAssetPath("[hash:8].css", { hash, hashWithLength })));
          }),
      ],
    }),
    expected: { seen: ['"HASH".css'] },
  },
  {
    id: "plugin-api",
    name: "functions in the config",
    config: () => ({ output: { filename: ({ chunk }) => `${path.basename(chunk.entryModule.resource)}` } }),
    expected: { files: ["index.js"] },
  },

  builtIn("HashedModuleIdsPlugin", (webpack) => new webpack.HashedModuleIdsPlugin(), "report(module.id);", {
    reported: ["QfWi"],
  }),
  builtIn("NamedModulesPlugin", (webpack) => new webpack.NamedModulesPlugin(), "report(module.id);", {
    reported: ["./index.js"],
  }),
  builtIn(
    "NamedChunksPlugin",
    (webpack) => new webpack.NamedChunksPlugin((chunk) => chunk.name || `of${chunk.getNumberOfModules()}`),
    'import("./a");',
    { requested: ["of1.js"] },
  ),
  builtIn("OccurrenceOrderPlugin", (webpack) => new webpack.optimize.OccurrenceOrderPlugin(), 'import("./a");', {
    requested: ["1.js"],
  }),
  builtIn(
    "ExtendedAPIPlugin",
    (webpack) => new webpack.ExtendedAPIPlugin(),
    "report(__webpack_hash__, __webpack_chunkname__);",
    { reported: ["HASH", "main"] },
  ),
  builtIn("IgnorePlugin's arguments", (webpack) => new webpack.IgnorePlugin(/a$/, /project/), OPTIONAL, {
    reported: ["ignored"],
  }),
  builtIn(
    "IgnorePlugin's checkContext",
    (webpack) => new webpack.IgnorePlugin({ checkResource: (name) => name === "./a", checkContext: () => false }),
    OPTIONAL,
    { reported: ["a"] },
  ),
  builtIn("WatchIgnorePlugin", (webpack) => new webpack.WatchIgnorePlugin([/x/]), "report(1);", { reported: [1] }),
  builtIn("CachePlugin", (webpack) => new webpack.CachePlugin({}), "report(1);", { reported: [1] }),
  builtIn(
    "ExternalsPlugin",
    (webpack) =>
      new webpack.ExternalsPlugin("var", (_context, request, done) => done(null, request === "b" ? "2" : undefined)),
    'report(require("b"));',
    { reported: [2] },
  ),
  builtIn(
    "SourceMapDevToolPlugin",
    (webpack) => new webpack.SourceMapDevToolPlugin({ filename: "[filebase].map", lineToLine: true }),
    "report(1);",
    { files: ["main.js", "main.js.map"] },
  ),
  builtIn(
    "LimitChunkCountPlugin",
    (webpack) => new webpack.optimize.LimitChunkCountPlugin({ maxChunks: 1, minChunkSize: 1 }),
    'import("./a");',
    { files: ["main.js"] },
    { page: { scripts: [] } },
  ),
  builtIn(
    "SplitChunksPlugin",
    (webpack) =>
      new webpack.optimize.SplitChunksPlugin({
        name: true,
        automaticNameDelimiter: "~",
        maxInitialRequests: 5,
        cacheGroups: { own: { test: /a\.js/ } },
      }),
    'report(require("./a"));',
    { files: ["main.js", "own~main.js"], reported: ["a"] },
  ),
  builtIn(
    "RuntimeChunkPlugin",
    (webpack) => new webpack.optimize.RuntimeChunkPlugin({ name: "boot" }),
    "report(1);",
    { files: ["boot.js", "main.js"], reported: [1] },
    { id: undefined },
  ),
  builtIn("LibraryTemplatePlugin", (webpack) => new webpack.LibraryTemplatePlugin("Lib", "var"), "exports.a = 1;", {
    globals: { Lib: { a: 1 } },
  }),
  builtIn(
    "UglifyJsPlugin throws as it is read",
    (webpack, { seen }) => {
      try {
        seen.push(webpack.optimize.UglifyJsPlugin);
      } catch (error) {
        seen.push(/has been removed/.test(error.message));
      }
      return [];
    },
    "",
    { seen: [true] },
  ),
  {
    id: "internal-files",
    name: "a DLL lists every module",
    files: { "index.js": 'require("./a");', "a.js": "" },
    config: ({ webpack, dir }) => ({
      entry: ["./index.js"],
      output: { library: "dll_[chunkhash]" },
      plugins: [new webpack.DllPlugin({ name: "dll_[chunkhash]", path: path.join(dir, "dll.json") })],
    }),
    show(read) {
      const { name, content } = JSON.parse(fs.readFileSync("dll.json"));
      return [Object.keys(content).sort(), read("main.js").includes(`${name} =`)];
    },
    page: { scripts: [] },
    expected: { shown: [["./a.js", "./index.js"], true] },
  },
  {
    id: "internal-files",
    name: "files that have moved",
    config: ({ seen }) =>
      void seen.push(typeof require("webpack/lib/RuleSet"), typeof require("webpack/lib/Template").toIdentifier),
    expected: { seen: ["function", "function"] },
  },
  {
    id: "version-checks",
    name: "a package for webpack 4 is told that it has it",
    files: {
      "node_modules/old/package.json": '{ "name": "old", "peerDependencies": { "webpack": "^3 || ^4" } }',
      "node_modules/old/index.js": `const webpack = require("webpack");
        module.exports = (seen) => (compiler) => seen.push(webpack.version, require("webpack/package.json").version, compiler.webpack, webpack.validate({ entri: 1 }).length, webpack.validate({ node: { fs: "empty" } }));`,
    },
    config({ dir, seen }) {
      linkWebpack(dir);
      return { plugins: [require(path.join(dir, "node_modules/old"))(seen)] };
    },
    expected: { seen: ["4.47.0", "4.47.0", null, 1, []] },
  },
  {
    id: "version-checks",
    name: "so is one that was only tested with an older webpack",
    files: {
      "node_modules/old/package.json": '{ "name": "old", "devDependencies": { "webpack": "^3" } }',
      "node_modules/old/index.js": "module.exports = (seen) => (compiler) => seen.push(typeof compiler.webpack);",
    },
    config: ({ dir, seen }) => ({ plugins: [require(path.join(dir, "node_modules/old"))(seen)] }),
    expected: { seen: ["undefined"] },
  },
  {
    id: "plugin-api",
    name: "no module leads to itself, for a plugin that tries the module graph first",
    files: { "index.js": "exports.a = 1; report(exports.a);" },
    config: ({ seen }) => ({
      plugins: [
        ({ hooks }) =>
          hooks.afterCompile.tap("Old", ({ moduleGraph, modules: [first] }) => {
            const targets = first.dependencies.map((each) => (moduleGraph ? moduleGraph.getModule(each) : each.module));
            seen.push(targets.includes(first));
          }),
      ],
    }),
    expected: { seen: [false] },
  },
  builtIn(
    "NormalModuleReplacementPlugin's function, before and after resolving",
    (webpack) => [
      new webpack.NormalModuleReplacementPlugin(/^\.\/old$/, (data) => (data.request = "./a")),
      new webpack.NormalModuleReplacementPlugin(
        /env\.js$/,
        (data) => (data.resource = data.resource.replace("env.js", "live/env.js")),
      ),
    ],
    'report(require("./old"), require("./env"));',
    { reported: ["a", "live"] },
    {
      files: {
        "env.js": "",
        "live/env.js": 'module.exports = require("./name");',
        "live/name.js": 'module.exports = "live";',
      },
    },
  ),
  builtIn(
    "BannerPlugin's function",
    undefined,
    "",
    { shown: "/*! js/main.js main.js ?v=1 */" },
    {
      config: ({ webpack }) => ({
        output: { filename: "js/main.js?v=1" },
        plugins: [new webpack.BannerPlugin(({ filename, basename, query }) => [filename, basename, query].join(" "))],
      }),
      page: { scripts: [] },
      show: (read) => read("js/main.js").split("\n")[0],
    },
  ),
  ...["./index.js", ["./index.js"], { main: ["./index.js"], other: "./a.js" }].map((entry) => ({
    id: "plugin-api",
    name: `a plugin sees and extends the entry ${JSON.stringify(entry)}`,
    files: { "a.js": "report(0);" },
    config: ({ seen }) => ({
      entry: structuredClone(entry),
      plugins: [
        function ({ options }) {
          seen.push(JSON.stringify(options.entry));
          if (typeof entry === "string") options.entry = ["./a.js", options.entry];
          else (options.entry.main ?? options.entry).unshift("./a.js");
        },
      ],
    }),
    expected: { seen: [JSON.stringify(entry)], reported: [0, 1] },
  })),
  {
    name: "a loader has no this.options to merge into its own",
    files: {
      "index.js": 'report(require("./merge!./index"));',
      "merge.js":
        'module.exports = function () { return "module.exports = " + JSON.stringify(Object.keys(this.options || {})); };',
    },
    expected: { reported: [[]] },
  },
  ...['require("webpack").version', 'require("webpack/package.json").version'].map((version) => ({
    name: `but one that takes ${version} for 3 unless it is 4 has them, and the next loader does not`,
    files: {
      "index.js": 'report(require("merge!tester!./index"));',
      "node_modules/tester/package.json": '{ "name": "tester" }',
      "node_modules/tester/index.js": `const is4 = ${version}.startsWith("4.");
        module.exports = function () { return typeof (is4 ? this.rootContext : this.options.context); };`,
      "node_modules/merge/package.json": '{ "name": "merge" }',
      "node_modules/merge/index.js":
        'module.exports = function (text) { return "module.exports = " + JSON.stringify({ ...this.options, text }); };',
    },
    config: ({ dir }) => linkWebpack(dir),
    expected: { reported: [{ text: "string" }] },
  })),
  {
    id: "plugin-api",
    name: "a plugin's own chunk, whose modules are concatenated since",
    files: { "index.js": 'import b from "./b"; report(b);', "b.js": "export default 1;" },
    config: ({ seen }) => ({
      mode: "production",
      plugins: [
        ({ hooks }) =>
          hooks.compilation.tap("Old", (compilation) => {
            const own = new (require("webpack/lib/Chunk"))();
            compilation.hooks.optimizeTree.tap("Old", (_chunks, modules) => {
              for (const module of modules) module.addChunk(own);
            });
            compilation.hooks.additionalAssets.tap("Old", () => {
              const { dependencyTemplates, runtimeTemplate } = compilation;
              const sources = Array.from(own.modulesIterable, (each) =>
                each.source(dependencyTemplates, runtimeTemplate),
              );
              seen.push(sources.some((source) => source.source().includes("report(")));
            });
          }),
      ],
    }),
    expected: { seen: [true] },
  },
  {
    id: "plugin-api",
    name: "a file that a loader makes up is read again in watch mode",
    files: {
      "index.js": 'report(require("./split!./part"));',
      "part.js": "1",
      "split.js": `module.exports = function (text) {
        this.cacheable(false);
        var file = this.resourcePath + ".made.js", system = this._compiler.inputFileSystem;
        system._statStorage.data.set(file, [null, system.statSync(this.resourcePath)]);
        system._readFileStorage.data.set(file, [null, "module.exports = " + text]);
        return 'module.exports = require("./part.js.made.js");';
      };`,
    },
    config: () => ({ mode: "development", devtool: false }),
    async script({ compiler, dir, seen }) {
      const watcher = new Watcher(compiler, (_error, { compilation }) =>
        [...compilation.modules]
          .find(({ resource }) => resource.endsWith("made.js"))
          ?.originalSource()
          .source(),
      );
      await watcher.until(() => watcher.builds.length > 0);
      for (const text of ["2", "3"])
        seen.push(await watcher.after(() => fs.writeFileSync(path.join(dir, "part.js"), text)));
      await watcher.close();
    },
    expected: { seen: [2, 3].map((text) => `module.exports = ${text}`) },
  },
];
