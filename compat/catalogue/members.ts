import type { Entry, Owner } from "./entries";
import { changed, deprecated, gone, lost } from "./entries";
import { GRAPH_MEMBERS } from "./graph-members";

const TAPABLE = gone({
  "plugin()": "hooks.<name>.tap() or tapAsync()",
  "apply()": "plugin.apply(compiler)",
  "applyPlugins() applyPluginsWaterfall() applyPluginsBailResult() hasPlugins()": "a tapable hook's call()",
  "applyPluginsAsync() applyPluginsAsyncSeries() applyPluginsAsyncWaterfall() applyPluginsParallel()":
    "a tapable hook's callAsync()",
});

const RENDERING = "JavascriptModulesPlugin.getCompilationHooks(compilation)";
const PRE_WALKING =
  "prewalkStatements blockPrewalkStatements prewalkStatement blockPrewalkStatement prewalkBlockStatement " +
  "prewalkIfStatement prewalkLabeledStatement prewalkWithStatement prewalkSwitchStatement prewalkTryStatement " +
  "prewalkWhileStatement prewalkDoWhileStatement prewalkForStatement prewalkForInStatement prewalkForOfStatement " +
  "prewalkFunctionDeclaration prewalkImportDeclaration blockPrewalkExportNamedDeclaration " +
  "blockPrewalkExportDefaultDeclaration prewalkExportAllDeclaration prewalkVariableDeclaration " +
  "blockPrewalkVariableDeclaration blockPrewalkClassDeclaration prewalkSwitchCases " +
  "prewalkExportNamedDeclaration prewalkExportDefaultDeclaration";

export const MEMBERS: Record<Owner, Entry[]> = {
  ...GRAPH_MEMBERS,
  compiler: [
    ...TAPABLE,
    ...gone({
      resolvers: "compiler.resolverFactory.hooks.resolver",
      parser: "normalModuleFactory.hooks.parser",
      compiler: "the argument of watchRun, which is the compiler itself",
      dependencies: "compiler.options.dependencies",
    }),
    ...changed({
      options: "compiler.options as it is in hooks.afterEnvironment; an entry is { import: [...] }",
      watchFileSystem: "compiler.modifiedFiles and removedFiles",
      "fileTimestamps contextTimestamps": "the timestamp field of each entry",
    }),
  ],
  compilation: [
    ...TAPABLE,
    ...gone({
      "fileTimestamps contextTimestamps": "compiler.modifiedFiles",
      moduleTemplate: RENDERING,
      performance: "compilation.options.performance",
      "prefetch()": "compilation.addModuleChain()",
      "sortModules()": "webpack.util.comparators",
    }),
    ...deprecated({
      cache: "compilation.getCache(name)",
      compilationDependencies: "compilation.fileDependencies",
    }),
    ...changed({
      assets: "compilation.emitAsset() and updateAsset() in hooks.processAssets",
      "chunks modules": "the methods of a Set",
      entries: "the Map of entry data, with moduleGraph.getModule()",
      "fileDependencies contextDependencies missingDependencies": "add(); the set also holds folders",
      "buildModule()": "the same call with only the module and a callback",
      "errors warnings": "error.module and error.loc",
    }),
    ...lost({
      hotUpdateChunkTemplate: RENDERING,
      "modifyHash()": "hooks.fullHash",
      semaphore: "the parallelism option",
      "waitForBuildingFinished()": "compilation.buildQueue.waitFor()",
      "addModuleDependencies()": "compilation.handleModuleCreation()",
      "getDependencyReference()": "moduleGraph.getConnection()",
      "applyModuleIds() applyChunkIds() sortItemsWithModuleIds()": "hooks.moduleIds and hooks.chunkIds",
    }),
  ],
  stats: [
    ...changed({ "toJson()": "the new shape: errors and an entry point's assets are objects" }),
    ...lost({ "formatFilePath() normalizeFieldKey() sortOrderRegular()": "compilation.hooks.statsFactory" }),
  ],
  mainTemplate: [
    ...TAPABLE,
    ...gone({ "indent() prefix() asString()": "webpack.Template", "useChunkHash()": "nothing: it is always true" }),
    ...deprecated({
      "getPublicPath() getAssetPath() getAssetPathWithInfo()": "compilation.getAssetPath()",
      "renderCurrentHashCode()": "RuntimeGlobals.getFullHash",
      requireFn: "RuntimeGlobals.require",
      outputOptions: "compilation.options.output",
    }),
    ...lost({
      "getRenderManifest()": "compilation.getRenderManifest()",
      "render() renderBootstrap() renderRequireFunctionForModule() renderAddModule()": RENDERING,
      "updateHash() updateHashForChunk()": "compilation.hooks.chunkHash",
    }),
  ],
  chunkTemplate: [
    ...TAPABLE,
    ...gone({ "indent() prefix() asString()": "webpack.Template" }),
    ...deprecated({ outputOptions: "compilation.options.output" }),
    ...lost({
      "getRenderManifest()": "compilation.getRenderManifest()",
      "updateHash() updateHashForChunk()": "compilation.hooks.chunkHash",
    }),
  ],
  moduleTemplate: [
    ...TAPABLE,
    ...deprecated({ runtimeTemplate: "compilation.runtimeTemplate" }),
    ...lost({ "render() updateHash()": RENDERING }),
  ],
  normalModuleFactory: [...TAPABLE, ...lost({ "cachePredicate()": "the module.unsafeCache option" })],
  contextModuleFactory: TAPABLE,
  parser: [
    ...TAPABLE,
    ...lost({
      [PRE_WALKING.replace(/\w+/g, "$&()")]: "the parser's preWalk methods",
      "initializeEvaluating() walkMethodDefinition() detectStrictMode()": "the parser's hooks",
      "getCommentOptions()": "parser.parseCommentOptions()",
    }),
  ],
  resolverFactory: [...TAPABLE, ...lost({ cache2: "resolverFactory.get()" })],
  resolver: TAPABLE,
  inputFileSystem: gone({
    "_statStorage _readFileStorage _readdirStorage _readJsonStorage _readlinkStorage": "webpack-virtual-modules",
    "_stat() _readFile() _readdir() _readJson() _readlink()": "the method without the underscore",
    "_statSync() _readFileSync() _readdirSync() _readJsonSync() _readlinkSync()": "the method without the underscore",
  }),
  outputFileSystem: gone({ "mkdirp()": "mkdir() with { recursive: true }", "join()": "path.join()" }),
};
