const path = require("path");

const LAZY = {
  "index.js": 'import("./lazy").then(function (lazy) { report(lazy.default); });',
  "lazy.js": 'export default "lazy";',
};
const big = (name, size = 40_000) => `module.exports = "${name}"; exports.filler = "${"x".repeat(size)}";`;
const PAGES = {
  "home.js": 'report(require("big"), require("./shared"));',
  "about.js": 'report(require("big"), require("./shared"), require("small"));',
  "shared.js": big("shared"),
  "node_modules/big/index.js": big("big"),
  "node_modules/small/index.js": big("small", 25_000),
};
const entry = { home: "./home.js", about: "./about.js" };

const split = (name, optimization, files, more) => ({
  id: "split-chunks",
  name,
  files: PAGES,
  entry: "about",
  config: () => ({ mode: "production", entry, optimization: { minimize: false, ...optimization }, ...more }),
  show: (read, names) => names.filter((name) => read(name).includes('= "big"')),
  expected: { files, reported: ["big", "shared", "small"] },
});

const MANY = {
  "index.js":
    ["b", "a", "c"].map((name) => `import("./${name}");`).join("") + 'import(/* webpackChunkName: "named" */ "./d");',
  ...Object.fromEntries(["a", "b", "c", "d"].map((name) => [`${name}.js`, `report("${name}");`])),
  "c.js": 'import "./e"; report("c");',
  "e.js": "",
};

const ids = (config, expected) => ({
  id: "ids",
  name: `chunk numbers with ${JSON.stringify(config)}`,
  files: MANY,
  config: () => ({
    devtool: false,
    ...config,
    output: { chunkFilename: "[id].js" },
    optimization: { minimize: false, ...config.optimization },
  }),
  expected,
});

const moduleId = (optimization, reported) => ({
  id: "ids",
  name: `module ids with ${JSON.stringify(optimization)}`,
  files: { "index.js": "report(module.id);" },
  config: () => ({ optimization }),
  expected: { reported: [reported] },
});

module.exports = [
  ...["web", "node"].map((target) => ({
    id: "es5-runtime",
    name: `the runtime for ${target}`,
    files: LAZY,
    config: () => ({ target }),
    expected: { es5: true, reported: ["lazy"] },
  })),
  {
    id: "es5-runtime",
    name: "a circular default import",
    files: {
      "index.js": 'import a from "./a"; export default 1;',
      "a.js": 'import index from "./index"; report(index); export default 2;',
    },
    config: () => ({ target: "node" }),
    expected: { reported: [null] },
  },
  {
    id: "public-path",
    name: "files load relative to the page",
    files: { ...LAZY, "index.js": `${LAZY["index.js"]} report(__webpack_public_path__);` },
    afterwards: ({ stats, seen }) => seen.push(stats.compilation.options.output.publicPath),
    expected: { requested: ["1.js"], reported: ["", "lazy"], seen: [null] },
  },
  {
    id: "global-names",
    name: "the chunks' global and the maps' namespace",
    files: LAZY,
    config: () => ({ output: { library: "my-lib", libraryTarget: "window" }, devtool: "source-map" }),
    show: (read) => JSON.parse(read("1.js.map")).sources,
    expected: { globals: { webpackJsonpmy_lib: true }, shown: ["webpack://my-lib/./lazy.js"] },
  },
  {
    id: "chunk-filenames",
    name: "an entry without the runtime takes chunkFilename",
    config: () => ({ output: { chunkFilename: "[name].chunk.js" }, optimization: { runtimeChunk: true } }),
    expected: { files: ["main.chunk.js", "runtime~main.js"], reported: [1] },
  },
  {
    id: "chunk-filenames",
    name: "the default for a name that has only [contenthash]",
    files: LAZY,
    config: () => ({ output: { filename: "app.[contenthash].js" } }),
    expected: { files: ["1.app.HASH.js", "app.HASH.js"] },
  },

  ids({ mode: "production" }, { files: ["1.js", "2.js", "3.js", "4.js", "main.js"] }),
  ids({ mode: "development" }, { files: ["0.js", "1.js", "2.js", "main.js", "named.js"] }),
  ids({ optimization: { namedChunks: true } }, { files: ["0.js", "1.js", "2.js", "main.js", "named.js"] }),
  {
    ...ids(
      { mode: "production", optimization: { chunkIds: "size" } },
      { files: ["0.js", "1.js", "2.js", "3.js", "main.js"] },
    ),
    id: undefined,
  },
  ids(
    { mode: "development", optimization: { namedChunks: false, occurrenceOrder: true } },
    { files: ["1.js", "2.js", "3.js", "4.js", "main.js"] },
  ),
  moduleId({ namedModules: true }, "./index.js"),
  moduleId({ hashedModuleIds: true }, "QfWi"),
  moduleId({ moduleIds: "hashed" }, "QfWi"),
  moduleId({ moduleIds: "total-size" }, 0),
  moduleId({ moduleIds: false }, 0),

  split("the default groups", { splitChunks: { chunks: "all" } }, [
    "about.js",
    "about~home.js",
    "home.js",
    "vendors~about~home.js",
  ]),
  split(
    "names, prefixes and delimiters",
    {
      splitChunks: {
        chunks: "all",
        automaticNameDelimiter: "_",
        cacheGroups: { vendors: false, lib: { test: /big/, automaticNamePrefix: "p", name: true } },
      },
    },
    ["about.js", "about_home.js", "home.js", "p_about_home.js"],
  ),
  split("a name that is too long", { splitChunks: { chunks: "all", automaticNameMaxLength: 14 } }, [
    "about.js",
    "about~home.js",
    "home.js",
    "vendo~HASH.js",
  ]),
  split("no names", { splitChunks: { chunks: "all", name: false } }, ["0.js", "1.js", "about.js", "home.js"]),
  split(
    "a test that gets the chunks",
    {
      splitChunks: {
        cacheGroups: {
          both: {
            chunks: "all",
            name: "both",
            test: (module, chunks) => chunks.length === 2 && module.getChunks().length === 2,
          },
        },
      },
    },
    ["about.js", "both.js", "home.js"],
  ),
  split(
    "a group that takes an entry's name",
    {
      runtimeChunk: { name: "manifest" },
      splitChunks: { cacheGroups: { vendor: { chunks: "initial", name: "vendor", test: "vendor", enforce: true } } },
    },
    ["about.js", "home.js", "manifest.js", "vendor.js"],
    { entry: { ...entry, vendor: ["big", "small"] } },
  ),
  {
    ...split("a runtime that takes an entry's name", { runtimeChunk: { name: "home" } }),
    expected: { files: ["about.js", "home.js"], reported: ["big", "shared", "big", "shared", "small"] },
  },

  {
    id: "resolving",
    name: "exports and type in package.json",
    files: {
      "index.js": 'report(require("dual"), require("dual/lib/hidden"), require("esm").value);',
      "node_modules/dual/package.json": '{ "main": "old.js", "exports": "./new.js" }',
      "node_modules/dual/old.js": 'module.exports = "main";',
      "node_modules/dual/new.js": 'module.exports = "exports";',
      "node_modules/dual/lib/hidden.js": 'module.exports = "hidden";',
      "node_modules/esm/package.json": '{ "type": "module" }',
      "node_modules/esm/index.js": 'import "./other"; export var value = typeof require;',
      "node_modules/esm/other.js": "",
    },
    expected: { reported: ["main", "hidden", "function"] },
  },
  {
    id: "resolving",
    name: ".mjs and .cjs files",
    files: {
      "index.js": 'import a from "./a"; import c from "./c.cjs"; report(a, c);',
      "a.js": 'export default "js";',
      "a.mjs": 'import b from "./b"; import pkg from "pkg"; export default b + pkg;',
      "b.js": 'module.exports = "mjs ";',
      "c.cjs": 'export default "cjs";',
      "node_modules/pkg/package.json": '{ "main": "main.js", "module": "module.js" }',
      "node_modules/pkg/main.js": 'module.exports = "main";',
      "node_modules/pkg/module.js": 'export default "module";',
    },
    expected: { reported: ["mjs main", "cjs"] },
  },
  {
    id: "resolving",
    name: "moduleExtensions",
    files: {
      "index.js": 'report(require("raw!./a.txt"));',
      "a.txt": "text",
      "node_modules/raw-loader/index.js": 'module.exports = (text) => "module.exports = " + JSON.stringify(text);',
    },
    config: () => ({ resolveLoader: { moduleExtensions: ["-loader"] } }),
    expected: { reported: ["text"] },
  },
  {
    id: "module-types",
    name: "a script in a .css or .ts file, and WebAssembly",
    files: {
      "index.js": 'report(require("./a.css")); import("./add.wasm").then(function (wasm) { report(wasm.one()); });',
      "a.css": 'module.exports = "script";',
      "add.wasm": Buffer.from("0061736d010000000105016000017f03020100070701036f6e6500000a0601040041010b", "hex"),
    },
    config: () => ({ target: "node" }),
    page: { turns: 40 },
    expected: { reported: ["script", 1] },
  },
  {
    id: "terser",
    name: "what is minified, and how",
    files: {
      "index.js":
        "/*! licence */ /* gone */ function pick(f) { var b; b = f(); if (null === b || void 0 === b) return 0; return b; } report(pick(window.Number.bind(0, 5)), pick(window.Number.bind(0, 6)), require('./emit!./emit'));",
      "emit.js":
        'module.exports = function () { this.emitFile("copied.js", "var  spaced = 1;"); return "module.exports = 0;"; };',
    },
    config: () => ({ mode: "production" }),
    page: { globals: { Number } },
    show: (read) => [read("main.js").includes("/*! licence */"), read("main.js").includes("gone"), read("copied.js")],
    expected: { files: ["copied.js", "main.js"], reported: [5, 6, 0], shown: [true, false, "var  spaced = 1;"] },
  },
  {
    id: "tree-shaking",
    name: "a sideEffects flag counts only in production",
    files: {
      "index.js": 'import "pure"; report(1);',
      "node_modules/pure/package.json": '{ "sideEffects": false }',
      "node_modules/pure/index.js": 'export var a = report("ran");',
    },
    config: () => ({ mode: "development" }),
    expected: { reported: ["ran", 1] },
  },
  {
    id: "node-env",
    name: "NODE_ENV without a mode",
    files: { "index.js": "report(process.env.NODE_ENV);" },
    expected: { reported: ["none"] },
  },
  {
    name: "an array of configs, with dependencies",
    config: ({ dir }) => [
      { name: "a", dependencies: ["b"] },
      { name: "b", output: { path: path.join(dir, "dist/b"), jsonpFunction: "b" } },
    ],
    expected: { files: ["b/main.js", "main.js"] },
  },
  {
    name: "an entry from a function",
    files: { "a.js": 'report("a");' },
    config: () => ({ entry: async () => ({ main: ["./a.js", "./index.js"] }) }),
    expected: { reported: ["a", 1] },
  },
  split("a hyphen as the delimiter", { splitChunks: { chunks: "all", automaticNameDelimiter: "-" } }, [
    "about-home.js",
    "about.js",
    "home.js",
    "vendors-about-home.js",
  ]),
  ...[
    { chunks: "all", maxSize: 50_000 },
    { chunks: "all", maxSize: 30_000, minSize: 1, hidePathInfo: false },
    { hidePathInfo: false, cacheGroups: { all: { name: "all", chunks: "all", enforce: true, maxSize: 45_000 } } },
    { hidePathInfo: false, fallbackCacheGroup: { maxSize: 45_000, automaticNameDelimiter: "." } },
  ].map((splitChunks) => ({
    ...split(`maxSize with ${JSON.stringify(splitChunks)}`, { splitChunks }),
    // Spaced out, since hashes are otherwise left out of the comparison.
    show: (_read, names) => names.sort().map((name) => [...name].join(" ")),
    expected: { reported: ["big", "shared", "small"] },
  })),
];
