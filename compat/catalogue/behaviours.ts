// What `run` restores, by the id that `webpackPluginBridge.off` takes. The doctor and docs/behaviours.md read this.

export interface BehaviourEntry {
  /** A few words, for a table. */
  title: string;
  /** What holds under `run`, and what happens without it. */
  detail: string;
  /** What does the job on plain webpack 5. A project's own values, where they matter, come with each reliance. */
  replacement: string;
}

export const BEHAVIOURS = {
  "renamed-options": {
    title: "Renamed and dropped options",
    detail:
      "Options such as `output.jsonpFunction` and old `devtool` spellings are translated. webpack 5 refuses them.",
    replacement: "// Write each option under its new name.",
  },
  rules: {
    title: "Old rule syntax",
    detail:
      "`loaders`, `query`, `a!b`, `loader?query` and nested conditions work. A condition on an issuer or a query " +
      "never matches a request that has none, and a rule's `resolve.alias` replaces the config's.",
    replacement: 'use: [{ loader: "a", options: {} }, "b"]',
  },
  externals: {
    title: "Externals functions",
    detail: "A function in `externals` gets `(context, request, callback)`, of which webpack 5 warns.",
    replacement: "externals: [({ context, request }, callback) => { /* the same body */ }]",
  },
  library: {
    title: "Library output",
    detail:
      "`commonjs2` ignores the library's name, where webpack 5 nests the exports under it. " +
      "`amd-require` ignores it too, and a `var` target needs none.",
    replacement: 'output: { library: { type: "commonjs2" } }',
  },
  placeholders: {
    title: "`[hash]` in file names",
    detail: "`[hash]`, `[filebase]` and `[moduleid]` work in any path, also in one that a function or plugin gives.",
    replacement: 'output: { filename: "[name].[fullhash].js" }',
  },
  target: {
    title: "Targets",
    detail: "The default is `web`, whatever browserslist says. A function is a target, and loaders see the old names.",
    replacement: 'target: "web"',
  },
  watching: {
    title: "Watching",
    detail: "`watchOptions.ignored` takes functions and lists of patterns, and edits in node_modules are noticed.",
    replacement: "watchOptions: { ignored: /a|b/ }, snapshot: { managedPaths: [] }",
  },
  "es5-runtime": {
    title: "An ES5 runtime",
    detail: "The code that webpack adds is ES5. webpack 5's has arrow functions and `const`, for Node targets too.",
    replacement: 'target: ["web", "es5"]',
  },
  "public-path": {
    title: "An empty public path",
    detail:
      "Without `output.publicPath`, files load relative to the page. webpack 5 loads them relative to the script.",
    replacement: 'output: { publicPath: "" }',
  },
  "global-names": {
    title: "`webpackJsonp` and `window`",
    detail: "Chunks register under webpack 4's global names, and source maps have its namespace.",
    replacement: 'output: { chunkLoadingGlobal: "webpackJsonp", globalObject: "window" }',
  },
  "chunk-filenames": {
    title: "Which chunks take `chunkFilename`",
    detail: "Every chunk without the runtime does. On webpack 5 an initial chunk takes `output.filename`.",
    replacement: "output: { filename: ({ chunk }) => (chunk.hasRuntime() ? filename : chunkFilename) }",
  },
  ids: {
    title: "Chunk and module ids",
    detail:
      "Chunks are numbered from 0 in webpack 4's order, which names their files. `namedModules` and its kin work. " +
      "A module that only `require.resolveWeak()` names has an id.",
    replacement: 'optimization: { chunkIds: "total-size", moduleIds: "size" }',
  },
  "split-chunks": {
    title: "Split chunks",
    detail:
      "The limits are webpack 4's, the default group is `vendors`, and chunks get names such as `vendors~main`. " +
      "A group's `test` also matches chunk names, and a group or the runtime may take an entry's name. " +
      "`maxSize` adds its suffix to every chunk's name.",
    replacement: 'optimization: { splitChunks: { cacheGroups: { defaultVendors: { name: "vendors~main" } } } }',
  },
  resolving: {
    title: "Resolving",
    detail:
      "`exports`, `imports` and `type` in package.json are ignored, `.mjs` files need no extensions in their " +
      "imports, a request with a colon is no URL, and `resolveLoader.moduleExtensions` works.",
    replacement:
      "resolve: { exportsFields: [], preferAbsolute: true }, module: { rules: [{ resolve: { fullySpecified: false } }] }",
  },
  "module-types": {
    title: "No built-in CSS, HTML or TypeScript",
    detail: "Such files go to loaders alone, pages are not minified, and WebAssembly is imported synchronously.",
    replacement: "experiments: { css: false, html: false, typescript: false, syncWebAssembly: true }",
  },
  terser: {
    title: "Minifying with terser",
    detail:
      "Only the chunks' scripts are minified, and licence comments stay in them. " +
      "The default minifier of webpack 5.114.1 drops an assignment in some code, such as react-dom 16.12.",
    replacement: 'optimization: { minimizer: [new (require("terser-webpack-plugin"))({ extractComments: false })] }',
  },
  "tree-shaking": {
    title: "Which code is dropped",
    detail:
      "Only a `sideEffects` flag lets a module be skipped, and only in production. webpack 5 also reads the code. " +
      "What `require()` or `import()` loads always runs and keeps all its exports, and CommonJS modules are not concatenated.",
    replacement: 'optimization: { sideEffects: "flag", innerGraph: false, usedExports: "global" }',
  },
  "node-env": {
    title: "`NODE_ENV` without a mode",
    detail: 'With `mode: "none"`, `process.env.NODE_ENV` is `"none"`. webpack 5 leaves it undefined.',
    replacement: 'optimization: { nodeEnv: "none" }',
  },
  "node-modules": {
    title: "Node's modules in the browser",
    detail: '`path`, `crypto` and the rest come from node-libs-browser, and `node: { fs: "empty" }` works.',
    replacement: 'resolve: { fallback: { path: require.resolve("path-browserify"), fs: false } }',
  },
  "node-globals": {
    title: "`process` and `Buffer` in the browser",
    detail:
      "They and `setImmediate` come from node-libs-browser, in the modules that use them. On webpack 5 the page throws.",
    replacement: 'plugins: [new webpack.ProvidePlugin({ process: "process/browser", Buffer: ["buffer", "Buffer"] })]',
  },
  "node-paths": {
    title: "`__dirname` in Node bundles",
    detail: '`__dirname` is `"/"` and `__filename` is `"/index.js"` for every target.',
    replacement: 'node: { __dirname: "mock", __filename: "mock" }',
  },
  "old-syntax": {
    title: "`System.import` and its kin",
    detail:
      "`System.import`, `require.include`, `require.config` and `require.context(folder).keys()` compile. " +
      "`module.i` and `__webpack_require__`'s helpers exist, and `eval` sees `module` and `exports`. " +
      "In an entry that is a list, no file is `require.main`.",
    replacement: "module: { parser: { javascript: { system: true, requireJs: true, requireInclude: true } } }",
  },
  "json-imports": {
    title: "Named imports from JSON",
    detail: '`import { version } from "./package.json"` gives no warning.',
    replacement: 'import data from "./data.json"; // and read data.name',
  },
  "import-commonjs": {
    title: "Importing CommonJS",
    detail:
      "`import * as` gives the exports object itself, and `import()` its enumerable properties and a `default`. " +
      "webpack 5 makes a copy for the first, and unwraps an exported promise for the second. " +
      "Imports from CommonJS are not checked against its exports.",
    replacement: "// Use the module's default export, and await it yourself if it is a promise.",
  },
  "export-order": {
    title: "The order of exports",
    detail:
      "`Object.keys()` of a module's namespace lists its exports as they were declared. webpack 5 sorts them, and " +
      "still does for an entry and for a module that has `export *` from CommonJS.",
    replacement: "// Where the order matters, export a list.",
  },
  "star-exports": {
    title: "A name in two `export *`",
    detail: "The first wins, with no warning. webpack 5 warns, and its later releases export neither.",
    replacement: 'export { name } from "./first";',
  },
  "context-keys": {
    title: "`require.context` keys",
    detail: "Each file is listed by its relative path. webpack 5 lists a file under `resolve.modules` a second time.",
    replacement: 'context.keys().filter((key) => key.startsWith("./"))',
  },
  "build-problems": {
    title: "What is an error or a warning",
    detail:
      "An unset variable in `EnvironmentPlugin` and two assets of one name are warnings, and where two " +
      "`DefinePlugin`s differ the first wins without one. An import of a missing export is none until it is used, " +
      "and neither is a missing member of an exported namespace, a file outside `output.path` or a loader's " +
      "dependency with a relative path or source map with a nameless source.",
    replacement: "// Mend what webpack 5 reports.",
  },
  "plugin-api": {
    title: "The old plugin API",
    detail: "Every plugin, loader and build script gets what `legacy()` gives, and the functions in the config do too.",
    replacement: "// Update the plugin, or wrap it: legacy(new Plugin())",
  },
  "internal-files": {
    title: "Old exports and internal files",
    detail:
      "Every package gets what `requireLegacy()` gives, such as `webpack.HashedModuleIdsPlugin` and `webpack/lib/RuleSet`.",
    replacement: '// Update the package, or load it with requireLegacy("name")',
  },
  "version-checks": {
    title: "Version checks",
    detail:
      "A package that does not accept webpack 5 is told that it has webpack 4.47.0, and toolchains skip their own check.",
    replacement: "// Update the package.",
  },
  md4: {
    title: "MD4",
    detail:
      '`crypto.createHash("md4")` works on Node 17 and later, with the same digests. This holds on webpack 4 too.',
    replacement: "NODE_OPTIONS=--openssl-legacy-provider",
  },
} satisfies Record<string, BehaviourEntry>;

export type BehaviourId = keyof typeof BEHAVIOURS;
