const path = require("path");
const source = require("../support/source-case");

const withNode = (node, target) => ({ config: () => ({ node, target }) });

module.exports = [
  source(
    "node-modules",
    "Node's modules",
    'report(require("path").join("a", "../b"), require("url").parse("/x?y").query);',
    ["b", "y"],
  ),
  source(
    "node-modules",
    "the polyfill comes before a package of that name",
    'report(typeof require("events").EventEmitter);',
    ["function"],
    {
      files: { "node_modules/events/index.js": 'module.exports = "own";' },
    },
  ),
  source(
    "node-modules",
    "empty, mocked and turned off",
    'import fs from "fs"; report(fs, require("crypto"), typeof require("dns").lookup, require("util"));',
    [{}, {}, "function", "own"],
    {
      ...withNode({ fs: "empty", crypto: "empty", dns: "mock", util: false }),
      files: { "node_modules/util/index.js": 'module.exports = "own";' },
    },
  ),
  source(
    undefined,
    "an alias and a browser field come before the polyfill",
    'report(require("path"), require("pkg"));',
    ["a", {}],
    {
      config: ({ dir }) => ({ resolve: { alias: { path: path.join(dir, "a.js") } } }),
      files: {
        "node_modules/pkg/package.json": '{ "browser": { "os": false } }',
        "node_modules/pkg/index.js": 'module.exports = require("os");',
      },
    },
  ),
  source(
    "node-globals",
    "process, Buffer and setImmediate",
    'report(process.browser, typeof process, Buffer.from("hi").toString("base64"), { process: process }.process.title, typeof setImmediate, global === window);',
    [true, "object", "aGk=", "browser", "function", true],
  ),
  source(
    "node-globals",
    "in a production build of ES modules",
    'import "./b"; report(process.cwd(), process.env.UNSET);',
    [true, "/", null],
    {
      config: () => ({ mode: "production" }),
      files: { "b.js": "export var b = report(Buffer.isBuffer(new Buffer(1)));" },
    },
  ),
  source(
    "node-globals",
    "turned off and mocked",
    "report(typeof Buffer, typeof setImmediate, process.pid);",
    ["undefined", "undefined", 1],
    withNode({ Buffer: false, setImmediate: false, process: "mock" }),
  ),
  source("node-globals", "turned off by a rule", 'report(typeof process, require("./b"));', ["object", "undefined"], {
    config: () => ({ module: { rules: [{ test: /b\.js/, parser: { node: { process: false } } }] } }),
    files: { "b.js": "module.exports = typeof process;" },
  }),
  source(
    undefined,
    "node: false",
    "report(typeof process, typeof global, typeof __dirname);",
    ["undefined", "undefined", "undefined"],
    withNode(false),
  ),
  source(undefined, "the config's own process comes first", "report(process.env.A, Buffer);", ["defined", "a"], {
    config: ({ webpack }) => ({
      plugins: [
        new webpack.DefinePlugin({ "process.env": { A: '"defined"' } }),
        new webpack.ProvidePlugin({ Buffer: "./a" }),
      ],
    }),
    show: (read) => read("main.js").includes("process.chdir"),
    expected: { shown: false },
  }),
  source(
    "node-paths",
    "__dirname in a bundle for Node",
    "report(__dirname, __filename);",
    ["/", "/index.js"],
    withNode(undefined, "node"),
  ),
  source(
    undefined,
    "__filename: true",
    "report(__dirname, __filename);",
    ["", "index.js"],
    withNode({ __dirname: true, __filename: true }),
  ),

  source(
    "old-syntax",
    "System.import",
    'System.import("./a").then(function (a) { report(a.default, typeof System.import); });',
    ["a", "function"],
    { expected: { warnings: 1 } },
  ),
  source(
    "old-syntax",
    "System.import that a rule allows",
    'System.import("./a").then(function (a) { report(a.default); });',
    ["a"],
    {
      config: () => ({ module: { rules: [{ parser: { system: true } }] } }),
      expected: { warnings: 0 },
    },
  ),
  source(
    "old-syntax",
    "require.include",
    'require.include("./a"); report(typeof require.include, !!__webpack_modules__[require.resolveWeak("./a")]);',
    ["function", true],
    { expected: { warnings: 0 } },
  ),
  source("old-syntax", "require.config", "require.config({}); requirejs.config({}); report(require.version);", [
    "0.0.0",
  ]),
  source(
    "old-syntax",
    "the runtime's helpers",
    'report(typeof __webpack_require__.c, typeof __webpack_require__.m, __webpack_require__.o({ a: 1 }, "a"), __webpack_require__.p);',
    ["object", "object", true, ""],
  ),
  source(
    "old-syntax",
    "createRequire is left to Node",
    'import { createRequire } from "module"; report(typeof createRequire("/" + Math.random())("path").join);',
    ["function"],
    {
      ...withNode(undefined, "node"),
      expected: { warnings: 0 },
    },
  ),
  source(
    "old-syntax",
    "a member of what require.context() and require.resolve() give",
    'report(require.context("./pages").keys(), typeof require.resolve("./a").toFixed);',
    [["./one", "./one.js"], "function"],
    { files: { "pages/one.js": "" } },
  ),
  source("old-syntax", "module.i and module.l", "report(module.i, module.l);", [0, false]),
  source("old-syntax", "eval names the module", 'eval("report(module.exports === exports)");', [true]),
  source(
    "context-keys",
    "a folder under resolve.modules",
    'report(require.context("./pages", false, /\\.js$/).keys());',
    [["./one.js"]],
    {
      config: ({ dir }) => ({ resolve: { modules: [dir, "node_modules"] } }),
      files: { "pages/one.js": "" },
    },
  ),
  source("build-problems", "an unset variable", "report(process.env.NOT_SET);", [null], {
    config: ({ webpack }) => ({ mode: "production", plugins: [new webpack.EnvironmentPlugin(["NOT_SET"])] }),
    expected: { warnings: 1 },
  }),
  source("build-problems", "two definitions", "report(process.env.NODE_ENV);", ["test"], {
    config: ({ webpack }) => ({
      mode: "development",
      plugins: [new webpack.DefinePlugin({ "process.env.NODE_ENV": '"test"' })],
    }),
    expected: { warnings: 0 },
  }),
  source("build-problems", "an unused import of a missing export", 'import gone from "./b"; report("ran");', ["ran"], {
    files: { "b.js": "export const kept = 1;" },
    expected: { warnings: 0 },
  }),
  source("build-problems", "a file outside the output folder", 'require("./emit!./a");', [], {
    files: { "emit.js": 'module.exports = function () { this.emitFile("../beside.txt", "text"); return ""; };' },
    expected: { warnings: 0 },
  }),
  source("build-problems", "two assets of one name", 'require("./emit?1!./a"); require("./emit?2!./a");', [], {
    files: { "emit.js": 'module.exports = function () { this.emitFile("same.txt", this.query); return ""; };' },
    expected: { warnings: 1 },
  }),

  source(
    undefined,
    "require.ensure, AMD and require.main",
    'require.ensure([], function (require) { report(require("./a")); }, "named"); define(["./b"], function (b) { report(b, require.main === module); });',
    ["amd", true, "a"],
    {
      files: { "b.js": 'define(function () { return "amd"; });' },
      expected: { requested: ["named.js"] },
    },
  ),
  source(
    undefined,
    "a module that threw is not run again",
    'function attempt() { try { return require("./b"); } catch (e) { return e.message; } } report(attempt(), attempt());',
    ["first", {}],
    {
      files: { "b.js": 'throw new Error("first");' },
    },
  ),
  source(
    undefined,
    "a missing optional module",
    'try { require("absent"); } catch (e) { report(e.code); }',
    ["MODULE_NOT_FOUND"],
    { expected: { warnings: 1 } },
  ),
  source(
    "resolving",
    "a request with a colon or a hash in it",
    'report(require("lib:a"), require("./c#d"));',
    ["a", "hash"],
    {
      config: ({ dir }) => ({ resolve: { alias: { "lib:a": path.join(dir, "a.js") } } }),
      files: { "c#d.js": 'module.exports = "hash";' },
    },
  ),
  source(
    undefined,
    "await as a name, and a late return",
    'var await = 1; report(await, require("./b")); return;',
    [1, 2],
    { files: { "b.js": "module.exports = 2; return;" } },
  ),
  source(
    undefined,
    "a missing export is undefined, with a warning",
    'import { absent } from "./b"; export { gone } from "./b"; report(absent);',
    [null],
    {
      files: { "b.js": "export var b;" },
      expected: { warnings: 2 },
    },
  ),
  source(
    "ids",
    "a module in no chunk has an id",
    'var id = require.resolveWeak("./a"); report(id, id in __webpack_modules__, require.context("./pages", false, /js$/, "weak").resolve("./one.js"));',
    ["./a.js", false, "./pages/one.js"],
    { config: () => ({ optimization: { namedModules: true } }), files: { "pages/one.js": "" } },
  ),
  ...[["./index.js"], ["./a.js", "./index.js"]].map((entry) =>
    source(
      "old-syntax",
      `no file of ${entry.join(" and ")} is require.main`,
      "report(require.main === module, typeof require.main);",
      [false, "object"],
      { config: () => ({ entry }) },
    ),
  ),
  source("old-syntax", "a loader's own syntax tree", 'report(require("./parse!./a"));', ["a"], {
    files: {
      "parse.js": `module.exports = function (code) {
        var tree = require(${JSON.stringify(require.resolve("acorn"))}).parse(code, { ecmaVersion: 5, ranges: true, locations: true });
        this.callback(null, code, null, { webpackAST: tree });
      };`,
    },
  }),
  source("build-problems", "a loader's dependency with a relative path", 'report(require("./depend!./a"));', ["a"], {
    files: { "depend.js": 'module.exports = function (code) { this.addDependency("index.js"); return code; };' },
    expected: { warnings: 0 },
  }),
  source(
    "build-problems",
    "the first of two objects",
    "var all = process.env; report(all.A, all.C, process.env.B);",
    [1, "first", 2],
    {
      config: ({ webpack }) => ({
        plugins: [
          new webpack.DefinePlugin({ "process.env": { A: 1, C: '"first"' } }),
          new webpack.DefinePlugin({ "process.env": { B: 2 }, "process.env.C": '"second"' }),
        ],
      }),
    },
  ),
  source("build-problems", "a source map with a nameless source", 'report(require("./map!./a"));', ["a"], {
    config: () => ({ devtool: "source-map" }),
    files: {
      "map.js":
        'module.exports = function (code) { this.callback(null, code, { version: 3, sources: [null], names: [], mappings: "AAAA" }); };',
    },
  }),
];
