// webpack 3 and 4's files under lib/, and its exports, that webpack 5 has under no such name. A file that only moved
// is found by its name, and needs no entry.

/** Old path to the name of the file that now does the job. */
export const RENAMED_FILES: Record<string, string> = {
  Parser: "JavascriptParser",
  NoErrorsPlugin: "NoEmitOnErrorsPlugin",
  HarmonyLinkingError: "ESMLinkingError",
  EntryModuleNotFoundError: "ModuleNotFoundError",
  FlagInitialModulesAsUsedPlugin: "FlagAllModulesAsUsedPlugin",
  validateSchema: "config/validateSchema",
  "dependencies/SingleEntryDependency": "EntryDependency",
  "dependencies/CommonJsRequireDependencyParserPlugin": "CommonJsImportsParserPlugin",
  "node/ReadFileCompileWasmTemplatePlugin": "ReadFileCompileWasmPlugin",
  "web/FetchCompileWasmTemplatePlugin": "FetchCompileWasmPlugin",
  "optimize/OccurrenceChunkOrderPlugin": "OccurrenceChunkIdsPlugin",
  "optimize/OccurrenceModuleOrderPlugin": "OccurrenceModuleIdsPlugin",
  "optimize/NaturalChunkOrderPlugin": "NaturalChunkIdsPlugin",
  "util/StackedSetMap": "StackedMap",
};

const files = (folder: string, names: string): string => names.replace(/\S+/g, `${folder}$&`);

const LOST: Record<string, string> = {
  "AmdMainTemplatePlugin ExportPropertyMainTemplatePlugin SystemMainTemplatePlugin UmdMainTemplatePlugin":
    "the output.library option",
  "CommonJsStuffPlugin DependenciesBlockVariable": "ProvidePlugin",
  "EvalDevToolModuleTemplatePlugin EvalSourceMapDevToolModuleTemplatePlugin": "the devtool option",
  "FunctionModuleTemplatePlugin HotUpdateChunkTemplate": "JavascriptModulesPlugin.getCompilationHooks(compilation)",
  MemoryOutputFileSystem: "the memfs package",
  "ModuleReason dependencies/DependencyReference": "moduleGraph.getIncomingConnections()",
  "MultiModuleFactory dependencies/MultiEntryDependency": "one EntryPlugin for each file",
  OptionsDefaulter: "webpack.config",
  "util/Semaphore": "the parallelism option",
  "MovedToPluginWarningPlugin RemovedPluginError NewWatchingPlugin optimize/DedupePlugin webpack.web":
    "nothing, as it is not needed",
  "optimize/UglifyJsPlugin": "the optimization.minimize option",
  "optimize/CommonsChunkPlugin": "the optimization.splitChunks option",
  "compareLocations util/TrackingSet util/cachedMerge": "webpack.util",
  [files(
    "dependencies/",
    "DelegatedExportsDependency HarmonyInitDependency RequireResolveDependencyParserPlugin " +
      "WebpackMissingModule getFunctionExpression",
  )]: "the parser's hooks and webpack.dependencies",
  [[
    files("node/Node", "ChunkTemplatePlugin HotUpdateChunkTemplatePlugin MainTemplatePlugin"),
    files("node/NodeMainTemplate", ".runtime Async.runtime"),
    files("web/Jsonp", "ChunkTemplatePlugin ExportMainTemplatePlugin HotUpdateChunkTemplatePlugin"),
    files("web/JsonpMainTemplate", ".runtime Plugin"),
    files("webworker/WebWorker", "ChunkTemplatePlugin HotUpdateChunkTemplatePlugin"),
    files("webworker/WebWorkerMainTemplate", ".runtime Plugin"),
    "wasm/WasmMainTemplatePlugin web/WebEnvironmentPlugin",
  ].join(" ")]: "the output.chunkLoading and output.chunkFormat options",
};

/** Old path to its replacement, for the files that cannot be served. */
export const LOST_FILES = new Map(
  Object.entries(LOST).flatMap(([paths, replacement]) => paths.split(" ").map((path) => [path, replacement] as const)),
);

/** Old path to what does its job on webpack 5, for the files that are served but have a better way. */
export const SUCCESSORS = new Map(
  Object.entries({
    CachePlugin: "the cache option",
    ExtendedAPIPlugin: "__webpack_hash__, which needs no plugin",
    HashedModuleIdsPlugin: 'optimization.moduleIds: "deterministic", or webpack.ids.HashedModuleIdsPlugin',
    NamedModulesPlugin: 'optimization.moduleIds: "named"',
    NamedChunksPlugin: 'optimization.chunkIds: "named"',
    "optimize/OccurrenceOrderPlugin": 'optimization.moduleIds and chunkIds: "size"',
    "optimize/AggressiveSplittingPlugin": "optimization.splitChunks.maxSize",
    NoErrorsPlugin: "optimization.emitOnErrors: false",
    RuleSet: "RuleSetCompiler, or normalModuleFactory.ruleSet",
    SingleEntryPlugin: "webpack.EntryPlugin",
    MultiEntryPlugin: "one webpack.EntryPlugin for each file",
    MultiModule: "chunkGraph.getChunkEntryModulesIterable(chunk)",
    LibraryTemplatePlugin: "the output.library option",
    "dependencies/ImportDependenciesBlock": "webpack.AsyncDependenciesBlock",
  }),
);

/** The exports that webpack 5 dropped, warns of or changed, by their namespace. Each is the file of the same path. */
export const OLD_EXPORTS: Record<string, string[]> = {
  "": (
    "CachePlugin ExtendedAPIPlugin HashedModuleIdsPlugin IgnorePlugin JsonpTemplatePlugin LibraryTemplatePlugin " +
    "MemoryOutputFileSystem Module NamedChunksPlugin NamedModulesPlugin NewWatchingPlugin NoErrorsPlugin " +
    "NodeEnvironmentPlugin SetVarMainTemplatePlugin SingleEntryPlugin Stats UmdMainTemplatePlugin WebpackOptionsDefaulter " +
    "DllPlugin EvalSourceMapDevToolPlugin ExternalsPlugin ProgressPlugin SourceMapDevToolPlugin WatchIgnorePlugin " +
    "BannerPlugin NormalModuleReplacementPlugin"
  ).split(" "),
  optimize: (
    "AggressiveSplittingPlugin ChunkModuleIdRangePlugin CommonsChunkPlugin DedupePlugin OccurrenceChunkOrderPlugin " +
    "OccurrenceModuleOrderPlugin OccurrenceOrderPlugin UglifyJsPlugin LimitChunkCountPlugin SplitChunksPlugin"
  ).split(" "),
  dependencies: ["DependencyReference"],
  node: ["ReadFileCompileWasmTemplatePlugin"],
  web: ["FetchCompileWasmTemplatePlugin"],
};

/** Those of `OLD_EXPORTS` that webpack 5 has without a warning. Only their arguments or members have changed. */
export const RESHAPED_EXPORTS = (
  "DllPlugin EvalSourceMapDevToolPlugin ExternalsPlugin IgnorePlugin Module SourceMapDevToolPlugin Stats " +
  "ProgressPlugin WatchIgnorePlugin optimize/LimitChunkCountPlugin optimize/SplitChunksPlugin " +
  "BannerPlugin NormalModuleReplacementPlugin"
).split(" ");

/** Reading one of these from `webpack.optimize` threw on webpack 4, by which plugins tell it from 3. */
export const REMOVED_IN_WEBPACK_4 = ["CommonsChunkPlugin", "UglifyJsPlugin"];
