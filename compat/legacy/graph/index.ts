import { oncePer } from "../../../support/memoize";
import { listen, TAP_NAME } from "../../bundler/listen";
import type { Handler } from "../../bundler/shapes";
import { generationOf, webpackOf } from "../generation";
import { fitDependencyClasses, fitModuleClass } from "../modules/classes";
import { resolved } from "../modules/dependency";
import { adoptOldSource, fitBuildResult, fitBuildResultsOnDemand } from "../modules/module-source";
import { fitBuildMeta } from "../modules/provided-exports";
import { currentScope } from "../scope/scope";
import type { Compilation, Dependency, Module } from "../shapes";
import { chunkFitter } from "./chunk";
import { fitChunkGroupClass } from "./chunk-group";
import { noteCompilation } from "./compilations";
import { adoptLooseChunks } from "./membership";
import { noteMergedModules } from "./merged";

/** Fits each chunk, module and dependency of a compilation before a plugin can meet it. */
export function fitGraph(compilation: Compilation): void {
  const { compiler } = compilation;
  const generation = generationOf(compiler);
  const first = (hook: string, fn: Handler): void =>
    listen(compilation, hook, fn, { name: TAP_NAME, stage: -Infinity });
  noteCompilation(compilation);
  // Each call from Rspack's native side costs, so there things are fitted as they are handed out.
  if (generation === "rspack") return void resolved.add(compilation);

  const { addChunk } = compilation;
  const fitChunk = chunkFitter(compilation);
  const value = (name?: string): unknown => addChunk && fitChunk(addChunk.call(compilation, name));
  Object.defineProperty(compilation, "addChunk", { value, configurable: true, writable: true });

  const fitModule = (module: Module): void => fitModuleClass(module, generation);
  const fitAllModules = (): void => {
    for (const module of compilation.modules) fitModule(module);
  };
  first("buildModule", fitModule);
  first("afterOptimizeChunkModules", fitAllModules);
  if (generation === "webpack4") return first("finishModules", fitAllModules);

  hideSelfReferences(compilation);
  const fitBuiltModule = (module: Module): void => {
    fitModule(module);
    fitDependencyClasses(module, generation);
    fitBuildResult(module);
  };
  const { prototype } = webpackOf(compiler).NormalModule;
  fitModule(Object.create(prototype) as Module);
  fitBuildResultsOnDemand(prototype);
  for (const hook of ["succeedModule", "stillValidModule", "failedModule"]) first(hook, fitBuiltModule);
  first("addEntry", (dependency: object) =>
    fitDependencyClasses({ dependencies: [dependency], blocks: [] }, generation),
  );
  for (const hook of ["afterOptimizeChunks", "beforeModuleIds"]) first(hook, () => adoptLooseChunks(compilation));
  // webpack 4 made the list for a chunk that a plugin had given an id.
  first("optimizeChunkIds", () => {
    for (const chunk of compilation.chunks) if (chunk.id !== null) chunk.ids ??= [chunk.id ?? null];
  });
  first("afterOptimizeChunkModules", () => {
    for (const module of compilation.modules) if (module.modules) fitBuildResult(module);
    noteMergedModules(compilation);
  });
  listen(compilation, "succeedModule", (module: Module) => adoptOldSource(module, compilation), {
    name: TAP_NAME,
    stage: Infinity,
  });
  first("beforeModuleHash", () => {
    for (const module of compilation.modules) adoptOldSource(module, compilation);
  });
  first("rebuildModule", () => keepEntryModulesInTheirChunks(compilation));
  first("finishModules", () => {
    resolved.add(compilation);
    fitAllModules();
    for (const module of compilation.modules) fitBuildMeta(module);
  });
  for (const hook of ["afterChunks", "afterOptimizeChunks"])
    first(hook, () => compilation.chunkGroups.forEach(fitChunkGroupClass));
}

/** When a module is rebuilt after sealing, webpack 5 asks whether each importer is in the chunk, and an entry has none. */
const keepEntryModulesInTheirChunks = oncePer((compilation: Compilation): void => {
  const { patchChunksAfterReasonRemoval: patch } = compilation;
  compilation.patchChunksAfterReasonRemoval = (module, chunk) => {
    if (!compilation.chunkGraph.isEntryModule(module)) patch.call(compilation, module, chunk);
  };
});

/** A plugin that learned of the module graph from a beta takes a use of `module.exports` for a cycle. */
function hideSelfReferences({ moduleGraph }: Compilation): void {
  const { getModule } = moduleGraph as { getModule: (dependency: Dependency) => Module | null };
  const value = (dependency: Dependency & { category?: string }): Module | null =>
    dependency.category === "self" && currentScope()?.knowsWebpack5 === false
      ? null
      : getModule.call(moduleGraph, dependency);
  Object.defineProperty(moduleGraph, "getModule", { value, configurable: true, writable: true });
}
