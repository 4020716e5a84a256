// What one module gets from another.
const source = require("../support/source-case");

const inMode = (mode, more) => ({ config: () => ({ mode, ...more }) });
const DECLARED = {
  "mixed.js": 'export var z = 1; export { y } from "./more"; export function b() { z++; } export * from "./more";',
  "more.js": "export var y = 1, x = 2, c = 3; export default 1;",
  "lazy.js": 'import { c } from "./more"; export var w = c, v = 2;',
};
const CLASHING = {
  "both.js": 'export * from "./first"; export * from "./second";',
  "first.js": "export var name = 1;",
  "second.js": "export var name = 2, other = 3;",
};

module.exports = [
  source(
    "json-imports",
    "named imports from JSON",
    'import { version } from "./a.json"; import * as all from "./a.json"; report(version, all.version);',
    [1, 1],
    {
      files: { "a.json": '{ "version": 1 }' },
      expected: { warnings: 0 },
    },
  ),
  source(
    "import-commonjs",
    "a promise is not unwrapped",
    'import("./b").then(function (b) { report(typeof b.default.then); });',
    ["function"],
    { files: { "b.js": "module.exports = Promise.resolve(1);" } },
  ),
  source(
    "import-commonjs",
    "only enumerable properties are exports",
    'import("./b").then(function (b) { report(Object.keys(b).sort()); });',
    [["default", "extra"]],
    {
      files: { "b.js": "module.exports = function () {}; module.exports.extra = 1;" },
    },
  ),
  source(
    undefined,
    "import() of data that has an __esModule key",
    'import("./a.json").then(function (data) { report(Object.keys(data)); });',
    [["default", "a"]],
    { files: { "a.json": '{ "a": 1, "__esModule": true }' } },
  ),
  ...["none", "production"].flatMap((mode) => [
    source(
      "import-commonjs",
      `a namespace is the exports object, in mode ${mode}`,
      'import * as b from "./b"; report(b === require("./b"), Object.keys(b));',
      [true, ["n"]],
      { files: { "b.js": "exports.n = 1;" }, ...inMode(mode) },
    ),
    source(
      "export-order",
      `keys are as declared, and live, in mode ${mode}`,
      `import * as all from "./mixed"; all.b(); report(Object.keys(all), Object.values(all)[0]);
       import("./lazy").then(function (lazy) { report(Object.entries(lazy)); });`,
      [
        mode === "none" ? ["z", "b", "y", "x", "c"] : ["z", "y", "b", "x", "c"],
        2,
        [
          ["w", 3],
          ["v", 2],
        ],
      ],
      { files: DECLARED, ...inMode(mode) },
    ),
    source(
      "star-exports",
      `the first of two wins, in mode ${mode}`,
      'import { name, other } from "./both"; report(name, other);',
      [1, 3],
      { files: CLASHING, expected: { warnings: 0 }, ...inMode(mode, { module: { strictExportPresence: true } }) },
    ),
  ]),
  source("export-order", "a namespace in a circle, under eval", 'import "./a-circle";', [["z", "f"], 4], {
    files: {
      "a-circle.js": 'import "./user"; export var z = 1; export function f() { return 4; }',
      "user.js": 'import * as early from "./a-circle"; report(Object.keys(early), early.f());',
    },
    ...inMode("development"),
  }),

  source(
    "import-commonjs",
    "what a compiled module does not export is no error",
    'import absent, { gone } from "./b"; export { lost } from "./b"; import { far } from "./c"; report(absent, gone, far);',
    [null, null, null],
    {
      ...inMode("production", { module: { strictExportPresence: true } }),
      files: {
        "b.js": 'Object.defineProperty(exports, "__esModule", { value: true }); exports.kept = 1;',
        "c.js": 'export * from "./b";',
      },
    },
  ),
  source(
    "build-problems",
    "a missing member of an exported namespace",
    'import { all } from "./b"; report(all.gone, all.c);',
    [null, 3],
    {
      ...inMode("none", { module: { strictExportPresence: true } }),
      files: { ...DECLARED, "b.js": 'import * as all from "./more"; export { all };' },
    },
  ),
  source("tree-shaking", "require() runs a module whatever its flag says", 'require("pure");', ["ran"], {
    ...inMode("production"),
    files: {
      "node_modules/pure/package.json": '{ "sideEffects": false }',
      "node_modules/pure/index.js": 'export var a = report("ran");',
    },
  }),
  source("tree-shaking", "a required module keeps every export", 'report(require("./b").read());', [5], {
    ...inMode("production"),
    files: { "b.js": "export var kept = 5; export function read() { return this.kept; }" },
  }),
  source(
    "tree-shaking",
    "a module that is reached by its id keeps every export",
    'import("./b").then(function (b) { report(b.used, __webpack_require__(require.resolveWeak("./b")).other); });',
    [1, 2],
    { ...inMode("production"), files: { "b.js": "export var used = 1, other = 2;" } },
  ),
  source("tree-shaking", "CommonJS modules are not concatenated", 'import b from "./b"; report(b);', [{ c: 1 }], {
    ...inMode("production"),
    files: { "b.js": '"use strict"; exports.c = 1;' },
    afterwards: ({ stats, seen }) => seen.push(stats.toJson().modules.some(({ modules }) => modules)),
    expected: { seen: [false] },
  }),
  source(
    undefined,
    "a default export can be stubbed",
    'var b = require("./b"); b.default = 2; report(b.default); Object.defineProperty(b, "default", { value: 3 }); report(b.default);',
    [2, 3],
    {
      files: { "b.js": "export var z; export default 1;" },
    },
  ),
];
