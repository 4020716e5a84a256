import type { Entry, Owner } from "./entries";
import { changed, deprecated, gone, lost } from "./entries";

const RENDERING = "JavascriptModulesPlugin.getCompilationHooks(compilation)";
const withVariants = (names: string): string => names.replace(/\w+/g, "$&Basic $&Advanced");

const TEMPLATE_HOOKS = deprecated({
  renderManifest: "compilation.hooks.renderManifest",
  "render renderWithEntry": `${RENDERING}.render`,
  hash: "compilation.hooks.fullHash",
  hashForChunk: `${RENDERING}.chunkHash`,
});

export const HOOKS: Partial<Record<Owner, Entry[]>> = {
  compiler: [
    ...gone({ infrastructurelog: "hooks.infrastructureLog" }),
    ...changed({
      assetEmitted: "the content field of its second argument",
      entryOption: "the import list of each entry",
    }),
  ],
  compilation: [
    ...gone({
      [withVariants("optimizeDependencies optimizeModules optimizeChunks optimizeChunkModules")]:
        "the hook without the suffix, tapped with a stage",
      [`optimizeExtractedChunks ${withVariants("optimizeExtractedChunks")} afterOptimizeExtractedChunks`]:
        "hooks.optimizeChunks",
      "optimizeModuleOrder advancedOptimizeModuleOrder": "hooks.moduleIds",
      optimizeChunkOrder: "hooks.chunkIds",
      dependencyReference: "hooks.dependencyReferencedExports",
      htmlWebpackPluginAlterChunks: "html-webpack-plugin's chunks and chunksSortMode options",
      htmlWebpackPluginBeforeHtmlGeneration: "HtmlWebpackPlugin.getHooks(compilation).beforeAssetTagGeneration",
      htmlWebpackPluginBeforeHtmlProcessing: "HtmlWebpackPlugin.getHooks(compilation).afterTemplateExecution",
      htmlWebpackPluginAlterAssetTags: "HtmlWebpackPlugin.getHooks(compilation).alterAssetTagGroups",
      htmlWebpackPluginAfterHtmlProcessing: "HtmlWebpackPlugin.getHooks(compilation).beforeEmit",
      htmlWebpackPluginAfterEmit: "HtmlWebpackPlugin.getHooks(compilation).afterEmit",
    }),
    ...deprecated({
      "additionalChunkAssets optimizeChunkAssets afterOptimizeChunkAssets": "hooks.processAssets",
      normalModuleLoader: "NormalModule.getCompilationHooks(compilation).loader",
    }),
    ...changed({
      "additionalAssets optimizeAssets afterOptimizeAssets": "hooks.processAssets",
      "addEntry failedEntry succeedEntry": "the name field of its second argument",
      optimizeChunkModules: "the async hook of that name, which does not repeat",
    }),
  ],
  mainTemplate: [
    ...TEMPLATE_HOOKS,
    ...gone({ "beforeStartup startup afterStartup": `${RENDERING}.renderStartup` }),
    ...deprecated({
      require: `${RENDERING}.renderRequire`,
      assetPath: "compilation.hooks.assetPath",
      "globalHash globalHashPaths": "nothing: webpack 5 finds this out itself",
    }),
    ...changed({ "jsonpScript linkPreload linkPrefetch": "compilation.hash, as the hash is no longer passed" }),
    ...lost({ "modules moduleObj moduleRequire addModule currentHash hotBootstrap": "a RuntimeModule" }),
  ],
  chunkTemplate: [...TEMPLATE_HOOKS, ...deprecated({ modules: `${RENDERING}.renderChunk` })],
  moduleTemplate: deprecated({
    "content module": `${RENDERING}.renderModuleContent`,
    render: `${RENDERING}.renderModuleContainer`,
    package: `${RENDERING}.renderModulePackage`,
    hash: "compilation.hooks.fullHash",
  }),
  normalModuleFactory: [
    ...gone({ factory: "hooks.factorize", resolver: "hooks.resolve" }),
    ...changed({
      beforeResolve: "changing the data in place and returning nothing",
      afterResolve: "changing data.createData in place and returning nothing",
    }),
  ],
  contextModuleFactory: deprecated({ alternatives: "hooks.alternativeRequests" }),
  parser: gone({
    assigned: "hooks.assign",
    callAnyMember: "hooks.callMemberChain",
    expressionAnyMember: "hooks.expressionMemberChain",
    "hotAcceptCallback hotAcceptWithoutCallback": "HotModuleReplacementPlugin.getParserHooks(parser)",
  }),
  resolver: [...gone({ newResolve: "hooks.resolve" }), ...changed({ module: "hooks.rawModule" })],
};

/** The hooks that webpack 4 and 5 share. With the entries above they tell webpack's events from a plugin's own. */
const SHARED_HOOKS: Partial<Record<Owner, string>> = {
  compiler:
    "shouldEmit done additionalPass beforeRun run emit afterEmit thisCompilation compilation normalModuleFactory " +
    "contextModuleFactory beforeCompile compile make afterCompile watchRun failed invalid watchClose " +
    "infrastructureLog environment afterEnvironment afterPlugins afterResolvers",
  compilation:
    "buildModule rebuildModule failedModule succeedModule finishModules finishRebuildingModule unseal seal " +
    "beforeChunks afterChunks optimizeDependencies afterOptimizeDependencies optimize optimizeModules " +
    "afterOptimizeModules optimizeChunks afterOptimizeChunks optimizeTree afterOptimizeTree " +
    "afterOptimizeChunkModules shouldRecord reviveModules beforeModuleIds moduleIds optimizeModuleIds " +
    "afterOptimizeModuleIds reviveChunks beforeChunkIds optimizeChunkIds afterOptimizeChunkIds recordModules " +
    "recordChunks beforeHash contentHash afterHash recordHash record beforeModuleAssets shouldGenerateChunkAssets " +
    "beforeChunkAssets needAdditionalSeal afterSeal chunkHash moduleAsset chunkAsset assetPath needAdditionalPass " +
    "childCompiler log",
  mainTemplate: "bootstrap localVars requireExtensions requireEnsure",
  normalModuleFactory: "createModule module createParser parser createGenerator generator",
  contextModuleFactory: "beforeResolve afterResolve contextModuleFiles",
};

export const isHtmlHook = (name: string): boolean => name.startsWith("htmlWebpackPlugin");

export function findHook(owner: Owner, name: string): Entry | undefined {
  return HOOKS[owner]?.find((entry) => entry.name === name);
}

/** All that webpack 4 had. */
export function hookNamesOf(owner: Owner): string[] {
  return [...(HOOKS[owner] ?? []).map(({ name }) => name), ...(SHARED_HOOKS[owner]?.split(" ") ?? [])];
}

export function isWebpackHook(owner: Owner, name: string): boolean {
  if (isHtmlHook(name)) return false;
  return findHook(owner, name) !== undefined || ` ${SHARED_HOOKS[owner] ?? ""} `.includes(` ${name} `);
}
