const path = require("path");

const LAZY = {
  "index.js": 'import("./lazy").then((lazy) => report(lazy.default));',
  "lazy.js": 'export default "lazy";',
};
const LOADERS = {
  "index.js": 'report(require("./a.txt"));',
  "a.txt": "text",
  "node_modules/raw-loader/index.js": 'module.exports = (text) => "module.exports = " + JSON.stringify(text);',
  "node_modules/tag-loader/index.js": "module.exports = function (text) { return text + JSON.stringify(this.query); };",
};
const LIBRARY = { "index.js": 'export const one = 1; export default { inner: "default" };' };

const rule = (name, written, reported, files) => ({
  id: "rules",
  name,
  files: { ...LOADERS, ...files },
  config: () => ({ module: { rules: [written].flat().map((each) => ({ test: /\.txt$/, ...each })) } }),
  expected: { reported: [reported].flat() },
});

const library = (output, expected, id, target) => ({
  id,
  name: `a library with ${JSON.stringify(output)}`,
  files: LIBRARY,
  config: () => ({ output, target }),
  expected,
});

const devtool = (name, expected, id = "renamed-options") => ({
  id,
  name: `devtool ${name}`,
  config: () => ({ devtool: name }),
  show: (read) => /sourceMappingURL=(main|data)|sourceURL/.exec(read("main.js"))?.[0] ?? null,
  expected,
});

module.exports = [
  {
    id: "renamed-options",
    name: "renamed and dropped options",
    files: LAZY,
    config: () => ({
      output: {
        jsonpFunction: "shopChunks",
        jsonpScriptType: "text/javascript",
        futureEmitAssets: true,
        devtoolLineToLine: false,
      },
      resolve: { concord: false, ignoreRootsErrors: true },
      stats: { maxModules: 1, cached: false, exclude: /x/ },
      cache: {},
      serve: {},
    }),
    expected: { reported: ["lazy"], globals: { shopChunks: true } },
  },
  {
    id: "renamed-options",
    name: "noEmitOnErrors",
    files: { "index.js": "export { a } from './b';", "b.js": "export const b = 1;" },
    config: () => ({
      optimization: { noEmitOnErrors: true },
      plugins: [(compiler) => compiler.hooks.compilation.tap("x", ({ errors }) => errors.push(new Error("no")))],
    }),
    expected: { errors: ["no"], files: [] },
  },
  {
    name: "stats.warningsFilter",
    files: { "index.js": "(function (name) { if (name) require(name); })();" },
    config: () => ({ stats: { warningsFilter: "Critical dependency" } }),
    afterwards: ({ stats, seen }) => {
      seen.push(stats.toString(stats.compilation.options.stats).includes("Critical"));
      stats.compilation.warnings.length = 0;
    },
    expected: { seen: [false] },
  },
  devtool("#source-map", { files: ["main.js", "main.js.map"], shown: "sourceMappingURL=main" }),
  devtool("cheap-module-eval-source-map", { files: ["main.js"], reported: [1] }),
  devtool("inline-sourcemap", { shown: "sourceMappingURL=data" }),
  devtool("source-map-hidden", { files: ["main.js", "main.js.map"], shown: null }),
  devtool("#eval", { shown: "sourceURL" }),
  devtool("", { shown: null }),

  rule("a chain in loader", { loader: "raw-loader!tag-loader?a" }, 'text"?a"'),
  rule("a list in loader", { loader: ["raw-loader", { loader: "tag-loader", query: { a: 1 } }] }, 'text{"a":1}'),
  rule("loaders", { loaders: ["raw-loader", "tag-loader?b=2"] }, 'text"?b=2"'),
  rule("query", [{ loader: "raw-loader" }, { loader: "tag-loader", query: { c: 3 } }], 'text{"c":3}'),
  rule("options as text", [{ loader: "raw-loader" }, { loader: "tag-loader", options: "d=4" }], 'text"?d=4"'),
  rule("loaders with options", [{ use: "raw-loader" }, { loaders: "tag-loader", options: { e: 5 } }], 'text{"e":5}'),
  rule("a function in use", { use: () => ["raw-loader", { loader: "tag-loader", query: "f" }] }, 'text"?f"'),
  rule("a function as an item", { use: ["raw-loader", () => ({ loader: "tag-loader", options: "g" })] }, 'text"?g"'),
  rule("nested rules", { oneOf: [{ rules: [{ loaders: ["raw-loader"] }] }] }, "text"),
  rule(
    "nested conditions",
    [
      { use: "raw-loader" },
      {
        test: undefined,
        resource: { test: /\.txt$/, exclude: [/b\.txt/] },
        issuer: { include: /index/ },
        use: "tag-loader?h",
      },
    ],
    ['text"?h"', "b"],
    { "index.js": 'report(require("./a.txt"), require("./b.txt"));', "b.txt": "b" },
  ),
  rule(
    "a negated query does not match a request without one",
    [{ use: "raw-loader" }, { resourceQuery: { not: [/raw/] }, use: "tag-loader?i" }],
    ["text", 'text"?i"'],
    { "index.js": 'report(require("./a.txt"), require("./a.txt?other"));' },
  ),
  {
    id: "rules",
    name: "parser options for all files",
    files: { "index.js": 'report(require("./a.json"));', "a.json": "[1]" },
    config: () => ({ module: { rules: [{ parser: { requireEnsure: false } }] } }),
    expected: { reported: [[1]] },
  },
  {
    id: "rules",
    name: "a rule's alias replaces the config's",
    files: {
      "index.js": 'report(require("a"), require("b"));',
      "node_modules/a.js": 'module.exports = "a";',
      "x.js": 'module.exports = "x";',
    },
    config: ({ dir }) => ({
      resolve: { alias: { a: path.join(dir, "x.js") } },
      module: { rules: [{ test: /index/, resolve: { alias: { b$: path.join(dir, "x.js") } } }] },
    }),
    expected: { reported: ["a", "x"] },
  },
  {
    id: "rules",
    name: "a rule that a script adds after webpack()",
    files: LOADERS,
    script: ({ compiler }) => compiler.options.module.rules.push({ test: /\.txt$/, loaders: ["raw-loader"] }),
    expected: { reported: ["text"] },
  },

  {
    id: "externals",
    name: "externals functions",
    files: { "index.js": 'report(require("a"), require("b"), require("c"));' },
    config: ({ dir }) => ({
      externals: [
        (context, request, callback) =>
          request === "a" ? callback(null, JSON.stringify(context === dir), "var") : callback(),
        (...args) => (args[1] === "b" ? args[2](null, "var 2") : args[2]()),
        { c: "3" },
      ],
    }),
    expected: { reported: [true, 2, 3] },
  },

  library({ library: "Lib", libraryTarget: "commonjs2" }, { exported: { one: 1 } }, "library", "node"),
  library({ libraryTarget: "var" }, { globals: {} }, "library"),
  library({ library: "", libraryTarget: "umd", libraryExport: "" }, { globals: { one: 1 } }, "library"),
  library(
    { library: { root: "Lib", commonjs: "lib" }, libraryTarget: "window" },
    { globals: { Lib: { one: 1 } } },
    "library",
  ),
  library(
    { library: { root: "Lib", commonjs: "lib" }, libraryTarget: "commonjs" },
    { exported: { lib: { one: 1 } } },
    "library",
    "node",
  ),
  library({ library: ["A", "B"], libraryExport: ["default", "inner"] }, { globals: { A: { B: "default" } } }),
  library({ library: "[name]Lib", libraryTarget: "umd", umdNamedDefine: true }, { globals: { mainLib: { one: 1 } } }),
  library({ libraryTarget: "this" }, { globals: { one: 1 } }),
  library({ library: "Lib", libraryTarget: "this" }, { exported: { Lib: { one: 1 } } }, undefined, "node"),
  {
    name: "this as the global object",
    files: LAZY,
    config: () => ({ output: { globalObject: "this" } }),
    expected: { reported: ["lazy"] },
  },
  library({ library: "Lib", libraryTarget: "assign" }, { globals: { Lib: { one: 1 } } }),
  library({ library: "Lib", libraryTarget: "global" }, { globals: { Lib: { one: 1 } } }),

  {
    id: "placeholders",
    name: "[hash] in options, functions and plugins",
    files: LAZY,
    config: ({ webpack }) => ({
      devtool: "source-map",
      output: {
        filename: () => "[name].[hash:8].js",
        chunkFilename: "[id].[hash].js",
        sourceMapFilename: "[filebase].map",
      },
      plugins: [new webpack.BannerPlugin("built as [hash]")],
    }),
    show: (read, files) => read(files.find((name) => /^main.*js$/.test(name))).split("\n")[0],
    expected: { reported: ["lazy"], requested: ["1.HASH.js"], shown: "/*! built as HASH */" },
  },

  {
    id: "target",
    name: "browserslist does not choose the target",
    files: LAZY,
    manifest: { browserslist: ["node 14"] },
    expected: { reported: ["lazy"], requested: ["1.js"] },
  },
  {
    id: "target",
    name: "a function as the target",
    files: LAZY,
    config: ({ webpack }) => ({
      target(compiler) {
        new webpack.web.JsonpTemplatePlugin().apply(compiler);
        new (require("webpack/lib/FunctionModulePlugin"))().apply(compiler);
        new webpack.LoaderTargetPlugin("web").apply(compiler);
      },
    }),
    page: { target: "web" },
    expected: { reported: ["lazy"] },
  },
  {
    id: "target",
    name: "a loader's target in a worker",
    files: {
      ...LAZY,
      "lazy.js": "",
      "target.js": 'module.exports = function () { return `export default "${this.target}";`; };',
    },
    config: () => ({
      target: "webworker",
      module: { rules: [{ test: /lazy/, use: "./target" }] },
      output: { chunkCallbackName: "workerChunks" },
    }),
    expected: { reported: ["webworker"], globals: { workerChunks: true } },
  },

  {
    id: "watching",
    name: "a list of patterns to ignore",
    config: () => ({ watchOptions: { ignored: [/node_modules/, "**/*.log", (file) => file.endsWith("~")] } }),
    script: ({ compiler, seen }) =>
      new Promise((resolve, reject) => {
        const watching = compiler.watch(compiler.options.watchOptions, (error) => {
          seen.push("watched");
          setTimeout(() => (error ? reject(error) : watching.close(resolve)), 50);
        });
      }).then(() => (seen.length = 1)),
    expected: { seen: ["watched"] },
  },
  {
    id: "library",
    name: "amd-require ignores the library's name",
    config: () => ({ output: { library: "Shop", libraryTarget: "amd-require" } }),
    page: { globals: { require: (_needs, factory) => factory() } },
    expected: { reported: [1] },
  },
];
