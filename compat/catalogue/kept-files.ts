// What webpack 5 still has, for a forecast on webpack 4, which has no webpack 5 to look in.
// A test compares both lists with the installed webpacks.

const under = (folder: string, names: string): string[] => names.split(" ").map((name) => folder + name);

/** The files of webpack 4's lib/ that webpack 5 has at the same path. */
export const KEPT_FILES = [
  ...under(
    "",
    "Chunk Compilation Compiler Dependency Entrypoint ExternalsPlugin HotUpdateChunk LibraryTemplatePlugin " +
      "ModuleFilenameHelpers ModuleNotFoundError MultiCompiler NormalModule NullFactory ProgressPlugin RawModule " +
      "RequestShortener ResolverFactory RuntimeTemplate SingleEntryPlugin WebpackError webpack " +
      "debug/ProfilingPlugin performance/SizeLimitsPlugin web/JsonpTemplatePlugin webworker/WebWorkerTemplatePlugin",
  ),
  ...under("dependencies/", "ConstDependency ContextElementDependency ModuleDependency NullDependency"),
  ...under("logging/", "Logger createConsoleLogger runtime truncateArgs"),
  ...under(
    "node/",
    "NodeEnvironmentPlugin NodeSourcePlugin NodeTargetPlugin NodeTemplatePlugin NodeWatchFileSystem nodeConsole",
  ),
  ...under(
    "optimize/",
    "AggressiveMergingPlugin AggressiveSplittingPlugin ConcatenatedModule EnsureChunkConditionsPlugin " +
      "FlagIncludedChunksPlugin LimitChunkCountPlugin MergeDuplicateChunksPlugin MinChunkSizePlugin " +
      "ModuleConcatenationPlugin RemoveEmptyChunksPlugin RemoveParentModulesPlugin RuntimeChunkPlugin " +
      "SideEffectsFlagPlugin SplitChunksPlugin",
  ),
  ...under(
    "util/",
    "SetHelpers SortableSet cleverMerge createHash hash/BatchedHash hash/md4 hash/wasm-hash identifier",
  ),
];

/** Of the catalogue's old exports, those that webpack 5 still has and warns of. */
export const WARNED_EXPORTS = [
  "LibraryTemplatePlugin",
  "SingleEntryPlugin",
  "WebpackOptionsDefaulter",
  "optimize/AggressiveSplittingPlugin",
];
