import { changed, deprecated, gone, lost } from "./entries";

const GROUPS = "chunk.groupsIterable, and each group's parents and children";

export const GRAPH_MEMBERS = {
  chunk: [
    ...changed({ files: "the methods of a Set; source maps are in auxiliaryFiles" }),
    ...changed({ "updateHash() getChildIdsByOrders() getChildIdsByOrdersMap()": "the same call with the chunkGraph" }),
    ...gone({
      "modules forEachModule() mapModules() getModulesIdent()": "chunkGraph.getChunkModules(chunk)",
      "setModules()": "chunkGraph.connectChunkAndModule()",
      "sortModules()": "chunkGraph.getOrderedChunkModules()",
      "initial isInitial()": "chunk.canBeInitial()",
      entry: "chunk.hasRuntime()",
      "chunks parents blocks entrypoints origins": GROUPS,
    }),
    ...deprecated({
      "entryModule hasEntryModule()": "chunkGraph.getChunkEntryModulesIterable(chunk)",
      "modulesIterable getModules() getNumberOfModules() isEmpty()": "chunkGraph.getChunkModules(chunk)",
      "containsModule()": "chunkGraph.isModuleInChunk()",
      "addModule() removeModule() moveModule()": "chunkGraph.connectChunkAndModule() and disconnectChunkAndModule()",
      "remove()": "chunkGraph.disconnectChunk(chunk)",
      "integrate() canBeIntegrated()": "chunkGraph.integrateChunks() and canChunksBeIntegrated()",
      "size() modulesSize() integratedSize()": "chunkGraph.getChunkSize() and its kin",
      "compareTo()": "chunkGraph.compareChunks()",
      "hasModuleInGraph()": "chunkGraph.hasModuleInGraph()",
      "getChunkModuleMaps()": "chunkGraph.getChunkModuleIdMap()",
    }),
    ...lost({
      "addChunk() addParent() addBlock() removeChunk() removeParent()": GROUPS,
      "removedModules addMultiplierAndOverhead() sortItems()": "the chunkGraph",
    }),
  ],
  chunkGroup: [
    ...changed({ "getChildrenByOrders()": "the same call with the moduleGraph and the chunkGraph" }),
    ...gone({
      runtimeChunk: "entrypoint.getRuntimeChunk()",
      "containsModule()": "chunkGraph.isModuleInChunkGroup()",
      "setModuleIndex() setModuleIndex2()": "setModulePreOrderIndex() and setModulePostOrderIndex()",
    }),
    ...deprecated({ "getModuleIndex() getModuleIndex2()": "getModulePreOrderIndex() and getModulePostOrderIndex()" }),
    ...lost({ "setParents()": "addParent() and removeParent()" }),
  ],
  module: [
    ...changed({ "updateHash() hasReasons() hasReasonForChunk()": "the same call with the graphs" }),
    ...gone({
      reasons: "moduleGraph.getIncomingConnections(module)",
      "chunks forEachChunk() mapChunks() hasEqualsChunks()": "chunkGraph.getModuleChunks(module)",
      "fileDependencies contextDependencies": "module.addCacheDependencies()",
      "built prefetched": "compilation.builtModules",
      meta: "module.buildMeta",
      "assets cacheable buildTimestamp": "module.buildInfo",
      "used isUsed() providedExports": "moduleGraph.getExportsInfo(module)",
      "variables hasDependencies()": "module.dependencies",
      "addVariable()": "ProvidePlugin, or an InitFragment",
    }),
    ...deprecated({
      id: "chunkGraph.getModuleId(module)",
      "hash renderedHash": "chunkGraph.getModuleHash(module, runtime)",
      "issuer depth profile optimizationBailout": "moduleGraph.getIssuer(module) and its kin",
      "index index2": "moduleGraph.getPreOrderIndex(module) and getPostOrderIndex(module)",
      "usedExports isProvided()": "moduleGraph.getExportsInfo(module)",
      optional: "module.isOptional(moduleGraph)",
      "chunksIterable getChunks() getNumberOfChunks() isInChunk()": "chunkGraph.getModuleChunks(module)",
      "addChunk() removeChunk()": "chunkGraph.connectChunkAndModule() and disconnectChunkAndModule()",
      "isEntryModule()": "chunkGraph.isEntryModule(module)",
      "errors warnings": "module.getErrors() and getWarnings()",
      "source()": "compilation.codeGenerationResults.getSource()",
    }),
    ...lost({
      "addReason() removeReason() rewriteChunkInReasons()": "moduleGraph.updateModule()",
      "setChunks() disconnect() unseal() sortItems()": "the chunkGraph",
      "unbuild()": "module.invalidateBuild()",
      "createLoaderContext() doBuild() lineToLine": "NormalModule.getCompilationHooks(compilation)",
      "getHashDigest()": "chunkGraph.getModuleHash(module, runtime)",
    }),
  ],
  dependency: [
    ...gone({
      module: "moduleGraph.getModule(dependency)",
      block: "moduleGraph.getParentBlock(dependency)",
      originModule: "moduleGraph.getParentModule(dependency)",
      "getReference()": "moduleGraph.getConnection(dependency)",
    }),
    ...lost({ "redirectedModule parserScope disconnect()": "moduleGraph.getConnection(dependency)" }),
  ],
  block: [
    ...gone({
      chunkGroup: "chunkGraph.getBlockChunkGroup(block)",
      chunks: "chunkGraph.getBlockChunkGroup(block).chunks",
      module: "block.getRootBlock()",
      "variables hasDependencies()": "block.dependencies",
    }),
    ...lost({
      range: "block.loc",
      "disconnect() unseal() sortItems()": "the chunkGraph",
      "addVariable()": "ProvidePlugin, or an InitFragment",
    }),
  ],
};
