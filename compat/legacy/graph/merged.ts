// webpack 5 also concatenates externals and strict CommonJS modules. webpack 4 left those in their chunks, where
// plugins look for them, so here each has the chunks, id and hash of the module that holds it.
import { isStatic } from "../modules/provided-exports";
import type { Compilation, Module } from "../shapes";

const holders = new WeakMap<Compilation, Map<Module, Module[]>>();

export const mergedInto = (holder: Module): Module[] => holder.modules?.filter((inner) => !isStatic(inner)) ?? [];

export function noteMergedModules(compilation: Compilation): void {
  const table = new Map<Module, Module[]>();
  for (const holder of compilation.modules) {
    if (!holder.modules) continue;
    for (const inner of mergedInto(holder)) table.set(inner, [...(table.get(inner) ?? []), holder]);
  }
  if (table.size > 0) holders.set(compilation, table);
}

export const hasMergedModules = (compilation: Compilation): boolean => holders.has(compilation);

export const holdersOf = (module: Module, compilation: Compilation): Module[] | undefined =>
  holders.get(compilation)?.get(module);

/** The module that webpack 5 writes for this one. */
export function writtenAs(module: Module, compilation: Compilation): Module {
  const holder = holdersOf(module, compilation)?.[0];
  return holder && compilation.chunkGraph.getNumberOfModuleChunks(module) === 0 ? holder : module;
}
