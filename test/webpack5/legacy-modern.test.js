// What only webpack 5 has: plugins written for it, its disk cache, and the APIs that it has lost for good.
const { legacy, requireLegacy } = require("../..");
const { asset, atEmit, GRAPH_FILES, nameOf, onCompilation, unwrapped } = require("../compat/legacy/support");
const { useHost } = require("../support/hosts");
const { createProject } = require("../support/project");

const host = useHost("webpack5");

const FILES = {
  ...GRAPH_FILES,
  "src/index.js": `import "./a.css"; ${GRAPH_FILES["src/index.js"]} import("./lazy.css");`,
  "src/a.css": "a { color: red }",
  "src/lazy.css": "b { color: blue }",
  "public/robots.txt": "Allow: /",
};

test.each(host.satisfies(">=5.62") ? [true, false] : [true])(
  "wrapping modern plugins, once or twice, changes no byte (backCompat: %s)",
  async (backCompat) => {
    const [Html, Extract, Terser, Compression, Copy] = [
      "html-webpack",
      "mini-css-extract",
      "terser-webpack",
      "compression-webpack",
      "copy-webpack",
    ].map((name) => require(`${name}-plugin`));
    const project = createProject(host, FILES);
    const outputWith = async (wrap) => {
      await project.build({
        mode: "production",
        devtool: "source-map",
        experiments: backCompat ? {} : { backCompat },
        output: { filename: "[name].[contenthash].js", clean: true },
        module: { rules: [{ test: /\.css$/, use: [Extract.loader, "css-loader"] }] },
        optimization: { minimizer: wrap([new Terser({ parallel: false })]) },
        plugins: wrap([
          new Html({ filename: "[name].html" }),
          new Extract(),
          new Compression({ minRatio: Infinity }),
          new Copy({ patterns: ["public"] }),
          new host.webpack.DefinePlugin({ console: "globalThis.console" }),
        ]),
      });
      return Object.fromEntries(project.outputs().map((name) => [name, project.output(name, "latin1")]));
    };
    const plain = await outputWith((plugins) => plugins);
    expect(Object.keys(plain)).toEqual(expect.arrayContaining(["main.html.gz", "robots.txt"]));
    expect(await outputWith(legacy)).toEqual(plain);
    expect(await outputWith((plugins) => legacy(legacy(plugins)))).toEqual(plain);
  },
);

test.each(
  [
    ["BannerPlugin", "top"],
    ["DllPlugin", { name: "dll", path: "dist/dll.json" }],
    ["EnvironmentPlugin", { STAGE: "test" }],
    ["EvalSourceMapDevToolPlugin", {}],
    ["HotModuleReplacementPlugin"],
    ["IgnorePlugin", { resourceRegExp: /lazy/ }],
    ...(host.webpack.ManifestPlugin ? [["ManifestPlugin", {}]] : []),
    ["NormalModuleReplacementPlugin", /a\.js/, "./lazy.js"],
    ["ProgressPlugin", () => {}],
    ["ProvidePlugin", { console: "./a.js" }],
    ["SourceMapDevToolPlugin", { filename: "[file].map" }],
    ["WatchIgnorePlugin", { paths: [/a/] }],
    ["ids.HashedModuleIdsPlugin"],
    // In 5.20 it calls a deprecated method itself.
    ...(host.satisfies(">=5.75") ? [["optimize.LimitChunkCountPlugin", { maxChunks: 1 }]] : []),
    ["container.ModuleFederationPlugin", { name: "site", exposes: { "./a": "./src/a.js" } }],
  ].map(([name, ...args]) => [name, args]),
)("wrapping webpack's own %s changes no byte", async (name, args) => {
  const project = createProject(host, GRAPH_FILES);
  const Plugin = name.split(".").reduce((holder, key) => holder[key], host.webpack);
  const placed = args.map((arg) => (arg?.path ? { ...arg, path: project.path(arg.path) } : arg));
  const outputWith = async (plugin) => {
    await project.build({ plugins: [plugin] });
    const files = project.outputs().map((file) => [file, project.output(file)]);
    project.remove("dist");
    return files;
  };
  expect(await outputWith(legacy(new Plugin(...placed)))).toEqual(await outputWith(new Plugin(...placed)));
});

test("a plugin that asks for webpack 5's API gets its data shapes", async () => {
  let seen;
  const modern = unwrapped((compiler) => {
    const { version } = compiler.webpack;
    const { entry } = compiler.options;
    compiler.hooks.done.tap(
      "Modern",
      (stats) => (seen = [version, entry.main.import, stats.toJson().entrypoints.main.assets[0].name]),
    );
  });
  await createProject(host).build({ plugins: [legacy(modern)] });
  expect(seen).toEqual([host.version, ["./src/index.js"], "main.js"]);
});

test("html-webpack-plugin 4 runs without a public path", async () => {
  const project = createProject(host);
  await project.build({ plugins: [legacy(new (requireLegacy("html-webpack-plugin4", require))())] });
  expect(project.output("index.html")).toContain('src="main.js"');
});

test("an edit of a module's text reaches an inlined constant, and stays out of the disk cache", async () => {
  const project = createProject(host, {
    "src/index.js": 'import { a } from "./a.js"; use(a);',
    "src/a.js": 'export const a = "A";',
  });
  const edit = (modules) =>
    modules.forEach(({ _source: source }) => (source._value = source._value.replace('"A', '"AB')));
  const wrap = ({ mainTemplate }) =>
    mainTemplate.plugin("render", (source) => asset(`/*! wrapped */${source.source()}`));
  const build = async (plugins) => {
    const cache = { type: "filesystem", cacheDirectory: project.path("cache") };
    await project.build({ mode: "production", optimization: { minimize: false }, cache, plugins });
    return project.output("main.js").match(/"AB*"/g).join();
  };
  const editor = onCompilation((compilation) => compilation.plugin("finish-modules", edit));
  expect([await build([editor, onCompilation(wrap)]), await build([editor]), await build([])]).toEqual([
    '"AB"',
    '"AB"',
    '"A"',
  ]);
});

test("a warm disk cache gives the same build", async () => {
  const project = createProject(host, GRAPH_FILES);
  const describeModule = (module) => [
    nameOf(module),
    module.id,
    nameOf(module.issuer),
    module.fileDependencies.length,
    module._source._value,
    module.dependencies.map((dependency) => nameOf(dependency.module)),
  ];
  const build = async () => {
    const { stats } = await project.build({
      cache: { type: "filesystem", cacheDirectory: project.path("cache") },
      plugins: [
        atEmit(
          ({ assets, modules }) => (assets["graph.json"] = asset(JSON.stringify(modules.map(describeModule).sort()))),
        ),
      ],
    });
    const { modules, builtModules } = stats.compilation;
    return [[...modules].filter((module) => builtModules.has(module)).length, project.output("graph.json")];
  };
  const [cold, warm] = [await build(), await build()];
  expect([cold[0], warm[0]]).toEqual([3, 0]);
  expect(warm[1]).toBe(cold[1]);
});

test.each([
  [
    "a lost hook",
    (compilation) => compilation.mainTemplate.plugin("module-obj", () => ""),
    /mainTemplate.hooks.moduleObj.*RuntimeModule/,
  ],
  [
    "a lost method",
    (compilation) => compilation.plugin("seal", () => compilation.applyModuleIds()),
    /compilation.applyModuleIds.*moduleIds/,
  ],
  [
    "a variable that the runtime no longer has",
    (compilation) => compilation.mainTemplate.plugin("local-vars", (source) => `${source}installedChunks.x = 0;`),
    /variable installedChunks/,
  ],
  [
    "an order that would have no effect",
    (compilation) => compilation.plugin("optimize-module-order", (modules) => modules.reverse()),
    /optimizeModuleOrder to reorder the modules/,
  ],
])("%s is refused with the plugin's name and the way out", async (_what, use, message) => {
  // webpack does not catch what is thrown in some hooks, so the refusal is caught where the build is run.
  const project = createProject(host, GRAPH_FILES);
  const failure = await new Promise((resolve) => {
    process.setUncaughtExceptionCaptureCallback(resolve);
    project
      .attempt({ plugins: [onCompilation(use)] })
      .then(({ fatal, errors }) => resolve(fatal ?? errors[0]), resolve);
  }).finally(() => process.setUncaughtExceptionCaptureCallback(null));
  expect(String(failure)).toMatch(/OldPlugin: it uses .* which legacy\(\) cannot restore on webpack 5/);
  expect(String(failure)).toMatch(message);
});
