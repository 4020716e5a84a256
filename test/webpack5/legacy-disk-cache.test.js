// webpack 4 built everything once in each process. A second compiler on a warm filesystem cache must give as much.
const { legacy, requireLegacy } = require("../..");
const { asset, nameOf, old, onCompilation } = require("../compat/legacy/support");
const { useHost } = require("../support/hosts");
const { createProject } = require("../support/project");

const host = useHost("webpack5");

const FILES = {
  "src/index.js": 'require("./plain.js"); require("some-loader!./a.txt");',
  "src/plain.js": "console.log(1);",
  "src/a.txt": "one two",
};

/** Builds twice. Resolves to the second build's `seen.txt`, once it is the first's, and to what was built again. */
async function coldThenWarm(files, createPlugins) {
  const project = createProject(host, { ...FILES, ...files });
  const build = async () => {
    const compiler = project.compiler({
      cache: { type: "filesystem", cacheDirectory: project.path("cache") },
      snapshot: { module: { hash: true }, managedPaths: [] },
      resolveLoader: { modules: [project.path("node_modules")] },
      plugins: [createPlugins(project)].flat(),
    });
    const complaints = [];
    compiler.hooks.infrastructureLog.tap("Test", (_origin, type, [text]) => {
      if (type === "warn") complaints.push(text);
      return true;
    });
    const { stats } = await project.build(compiler);
    expect(complaints).toEqual([]);
    const { modules, builtModules } = stats.compilation;
    const built = [...modules].filter((module) => builtModules.has(module)).map(nameOf);
    const seen = project.output("seen.txt");
    const script = project.output("main.js");
    project.remove("dist");
    return { seen, script, built: built.filter(Boolean).sort() };
  };
  const [cold, warm] = [await build(), await build()];
  expect(warm.seen).toBe(cold.seen);
  return warm;
}

const loader = (body, manifest = {}) => ({
  "node_modules/some-loader/package.json": JSON.stringify({ name: "some-loader", ...manifest }),
  "node_modules/some-loader/index.js": `module.exports = function (text) { ${body}; return ""; };`,
});

/** A plugin that writes what `setUp` has put in its list to seen.txt. */
const collecting = (setUp) => () =>
  onCompilation((compilation, factories) => {
    const seen = [];
    setUp(compilation, seen, factories);
    compilation.plugin("additional-assets", (next) => {
      compilation.assets["seen.txt"] = asset(seen.sort().join());
      next();
    });
  });

const eachModule = (visit) =>
  collecting((compilation, seen) =>
    compilation.plugin("seal", () => seen.push(...compilation.modules.flatMap((module) => visit(module) ?? []))),
  );

test.each([
  ["stores on its module", "this._module.words = text", eachModule((module) => module.words)],
  [
    "passes to a function that the plugin gave it",
    "this.collect(text)",
    collecting((compilation, seen) =>
      compilation.plugin("normal-module-loader", (context) => (context.collect = (text) => seen.push(text))),
    ),
  ],
  [
    "leaves on the compilation",
    "this._compilation.words.push(text)",
    collecting((compilation, seen) => (compilation.words = seen)),
  ],
])("what a loader %s is there, and only its module is built again", async (_what, body, createPlugin) => {
  expect(await coldThenWarm(loader(body), createPlugin)).toMatchObject({ seen: "one two", built: ["a.txt"] });
});

test("a loader and a plugin of one package may share a variable", async () => {
  const files = {
    ...loader('require("./plugin").words.push(text)'),
    "node_modules/some-loader/plugin.js": `exports.words = [];
      exports.apply = (compiler) => compiler.plugin("emit", ({ assets }, next) => {
        const text = exports.words.splice(0).join();
        assets["seen.txt"] = { source: () => text, size: () => text.length };
        next();
      });`,
  };
  const createPlugin = (project) => legacy(require(project.path("node_modules/some-loader/plugin.js")));
  expect(await coldThenWarm(files, createPlugin)).toMatchObject({ seen: "one two", built: ["a.txt"] });
});

test("a flag for the loaders, and a loader made for webpack 5, cost nothing", async () => {
  const files = loader("this.flag; this._compilation", { peerDependencies: { webpack: "^4.0.0 || ^5.0.0" } });
  const flagging = collecting((compilation) =>
    compilation.plugin("normal-module-loader", (context) => (context.flag = true)),
  );
  expect((await coldThenWarm(files, flagging)).built).toEqual([]);
});

test("what a handler on the parser collects is there", async () => {
  const createPlugin = collecting((_compilation, seen, { normalModuleFactory }) =>
    normalModuleFactory.plugin("parser", (parser) =>
      parser.plugin("call console.log", (call) => void seen.push(call.arguments[0].value)),
    ),
  );
  expect(await coldThenWarm(loader(""), createPlugin)).toMatchObject({ seen: "1", built: ["plain.js"] });
});

test("a field that a module is given when it is made is there", async () => {
  const createPlugin = collecting((compilation, seen, { normalModuleFactory }) => {
    normalModuleFactory.plugin("module", (module) =>
      nameOf(module) === "plain.js" ? Object.assign(module, { mark: "marked" }) : module,
    );
    compilation.plugin("seal", () => seen.push(...compilation.modules.flatMap(({ mark }) => mark ?? [])));
  });
  expect(await coldThenWarm(loader(""), createPlugin)).toMatchObject({ seen: "marked", built: ["plain.js"] });
});

test("build-module and succeed-module tell of every module, and none is built again", async () => {
  const createPlugin = collecting((compilation, seen) => {
    compilation.plugin("build-module", (module) => seen.push(`<${nameOf(module)}`));
    compilation.plugin("succeed-module", (module) => seen.push(`${module.built}>`));
  });
  expect(await coldThenWarm(loader(""), createPlugin)).toMatchObject({
    seen: "<a.txt,<index.js,<plain.js,true>,true>,true>",
    built: [],
  });
});

test("an edit in succeed-module is made once", async () => {
  const createPlugin = collecting((compilation, seen) =>
    compilation.plugin("succeed-module", (module) => {
      if (nameOf(module) === "plain.js") seen.push((module._source._value += "edited();"));
    }),
  );
  expect((await coldThenWarm(loader(""), createPlugin)).seen).toBe("console.log(1);edited();");
});

test("code that a template's handler adds without hashing it is this build's", async () => {
  let build = 0;
  const stamping = () =>
    old((compiler) => {
      build++;
      compiler.plugin("compilation", ({ mainTemplate }) =>
        mainTemplate.plugin("render", (source) => asset(`/* build ${build} */${source.source()}`)),
      );
    });
  const { script } = await coldThenWarm(loader(""), () => [stamping(), collecting(() => {})()]);
  expect(script).toContain("/* build 2 */");
});

test("old classes of module and dependency are built again, and the cache does not warn of them", async () => {
  const { Dependency, Module } = requireLegacy("webpack", require);
  class StyleDependency extends Dependency {
    getResourceIdentifier() {
      return "style";
    }
  }
  class StyleModule extends Module {
    constructor() {
      super("css/old");
      this.style = "bold";
    }
    identifier() {
      return "style";
    }
    readableIdentifier() {
      return "style";
    }
    size() {
      return 1;
    }
    build(_options, _compilation, _resolver, _fileSystem, callback) {
      Object.assign(this, { buildInfo: {}, buildMeta: {} });
      callback();
    }
  }
  const extracting = () =>
    onCompilation((compilation) => {
      compilation.dependencyFactories.set(StyleDependency, { create: (_data, done) => done(null, new StyleModule()) });
      compilation.dependencyTemplates.set(StyleDependency, { apply() {} });
    });
  globalThis.StyleDependency = StyleDependency;
  try {
    const files = loader("this._module.addDependency(new StyleDependency())");
    const result = await coldThenWarm(files, () => [extracting(), eachModule((module) => module.style)()]);
    expect(result).toMatchObject({ seen: "bold", built: ["a.txt"] });
  } finally {
    delete globalThis.StyleDependency;
  }
});
