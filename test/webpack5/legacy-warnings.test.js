// What an old plugin does to no effect on webpack 5 is said, under its name and with a code.
const { legacy, requireLegacy } = require("../..");
const { asset, atEmit, GRAPH_FILES, old, onCompilation, unwrapped } = require("../compat/legacy/support");
const { useHost } = require("../support/hosts");
const { createProject } = require("../support/project");

const host = useHost("webpack5");

const onMainTemplate = (event, handler) => onCompilation(({ mainTemplate }) => mainTemplate.plugin(event, handler));
const editingBundle = (edit) =>
  atEmit(({ assets }) => Object.keys(assets).forEach((name) => (assets[name] = asset(edit(assets[name].source())))));

async function problemsWith(...plugins) {
  const { replace, indexOf } = String.prototype;
  const { stats, fatal } = await createProject(host, GRAPH_FILES).attempt({ plugins });
  expect([fatal, String.prototype.replace, String.prototype.indexOf]).toEqual([undefined, replace, indexOf]);
  return [...stats.compilation.errors, ...stats.compilation.warnings];
}

test.each(
  [
    [
      "a replacement in code that webpack 5 does not pass",
      () => onMainTemplate("require-extensions", (source) => source.replace("enumerable: true", "configurable: true")),
      ["LEGACY_REPLACEMENT_MISSED", "mainTemplate.hooks.requireExtensions", 'replaces "enumerable: true"'],
    ],
    [
      "the second of two replacements",
      () =>
        onMainTemplate("require", (source) => source.replace("module.l = true", "module.l = 1").replace(/absent/, "")),
      ["LEGACY_REPLACEMENT_MISSED", "mainTemplate.hooks.require", "replaces /absent/"],
    ],
    [
      "a search that leaves the code as it was",
      () => onMainTemplate("local-vars", (source) => (source.includes("var chunks") ? `${source}more();` : source)),
      ["LEGACY_REPLACEMENT_MISSED", "mainTemplate.hooks.localVars", 'looks for "var chunks"'],
    ],
    [
      "code in place of webpack's",
      () => onMainTemplate("require-ensure", () => "promises.push(load(chunkId));"),
      ["LEGACY_REPLACEMENT_MISSED", "mainTemplate.hooks.requireEnsure", "both are in the bundle"],
    ],
    [
      "a replacement of the runtime's text in the bundle",
      () => editingBundle((text) => text.replace(/window\["webpackJsonp"\]/g, "window.shop")),
      ["LEGACY_REPLACEMENT_MISSED", "the bundle", "webpackJsonp"],
    ],
    [
      "parsing the old chunk loader",
      () => onMainTemplate("bootstrap", (source) => source.split("\n").join("\n")),
      [
        "LEGACY_API_NOT_RESTORED",
        "the code of webpack 4's chunk loader in mainTemplate.hooks.bootstrap",
        "RuntimeModule",
      ],
    ],
    [
      "an event that nothing sends",
      () => onCompilation((compilation) => compilation.plugin("optimise-chunks", () => {})),
      ["LEGACY_HOOK_NEVER_CALLED", 'compilation.plugin("optimise-chunks")', "nothing in this build sends"],
    ],
    [
      "a replaced method of the compilation",
      () => onCompilation((compilation) => (compilation._addModuleChain = () => {})),
      ["LEGACY_METHOD_NEVER_CALLED", "compilation._addModuleChain", "addModuleTree"],
    ],
    [
      "a replaced method of a template",
      () => onCompilation(({ mainTemplate }) => (mainTemplate.getPublicPath = () => "/cdn/")),
      ["LEGACY_METHOD_NEVER_CALLED", "mainTemplate.getPublicPath", "never calls"],
    ],
    [
      "a replaced method of a module",
      () => onCompilation((compilation) => compilation.plugin("build-module", (module) => (module.doBuild = () => {}))),
      ["LEGACY_METHOD_NEVER_CALLED", "module.doBuild", "never calls"],
    ],
    // The early releases still have that method, and call it.
  ].filter(([, , [, api]]) => api !== "module.doBuild" || !host.webpack.NormalModule.prototype.doBuild),
)("%s is reported once", async (_what, createPlugin, [code, api, words]) => {
  const problems = await problemsWith(createPlugin());
  expect(problems.map((problem) => ({ ...problem }))).toMatchObject([{ code, api, plugin: "OldPlugin" }]);
  expect(problems[0].message).toMatch(/^OldPlugin: /);
  expect(problems[0].message).toContain(words);
  expect(problems[0].stack).toContain(__filename);
});

test.each([
  ["added code", () => onMainTemplate("local-vars", (source) => `${source}\nvar own = "".replace(/abc/, "");`)],
  ["a guard against adding twice", () => onMainTemplate("local-vars", (s) => (s.includes("own") ? s : `${s}var own;`))],
  [
    "a replacement that matches in one file",
    () => editingBundle((text) => text.replace("__webpack_require__.p =", "$&")),
  ],
  ["a replacement of the user's own text", () => editingBundle((text) => text.replace("%VERSION%", "1"))],
  [
    "an event that is sent as late as done",
    () =>
      old((compiler) => {
        compiler.plugin("deployed", () => {});
        compiler.plugin("done", () => compiler.applyPlugins("deployed"));
      }),
  ],
  [
    "a plugin for webpack 5",
    () =>
      legacy(
        unwrapped(({ webpack: _webpack, hooks }) =>
          hooks.emit.tap("Modern", ({ assets }) => void assets["main.js"].source().replace("webpackJsonp", "")),
        ),
      ),
  ],
])("%s is not reported", async (_what, createPlugin) => {
  expect(await problemsWith(createPlugin())).toEqual([]);
});

test("a class that a package patches as it loads is reported under the package's name", async () => {
  const project = createProject(host, {
    "node_modules/patcher/index.js": `require("webpack/lib/Compilation").prototype.applyModuleIds = () => {};
      exports.apply = () => {};`,
  });
  const load = Object.assign((id) => require(project.path(`node_modules/${id}`)), {
    resolve: Object.assign(
      (id) => require.resolve(id === "patcher" ? project.path(`node_modules/${id}`) : id),
      require.resolve,
    ),
  });
  try {
    const [warning] = await problemsWith(legacy(requireLegacy("patcher", load)));
    expect({ ...warning }).toMatchObject({ code: "LEGACY_METHOD_NEVER_CALLED", plugin: "patcher" });
  } finally {
    delete host.webpack.Compilation.prototype.applyModuleIds;
  }
});
