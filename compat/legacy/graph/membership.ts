// Which modules a chunk holds.
import { generationOf } from "../generation";
import type { Chunk, Compilation, Module } from "../shapes";
import { isRuntimeModule } from "./compilations";
import { hasMergedModules, holdersOf, mergedInto, writtenAs } from "./merged";

/** A chunk that a plugin made may be only its scratch list, which must leave the build's chunk graph alone. */
const looseChunks = new WeakMap<Chunk, Set<Module>>();

/** How a plugin sorted a chunk's modules. Only plugins go by it; webpack 4 too rendered them by id. */
export const orders = new WeakMap<Chunk, (a: Module, b: Module) => number>();

export function noteLooseChunk(chunk: Chunk): void {
  looseChunks.set(chunk, new Set());
}

/** Takes in the chunks that plugins have made and then added to the compilation. */
export function adoptLooseChunks(compilation: Compilation): void {
  for (const chunk of compilation.chunks) {
    const modules = looseChunks.get(chunk) ?? [];
    looseChunks.delete(chunk);
    for (const module of modules) connect(compilation, chunk, module, true);
  }
}

export function modulesOf(chunk: Chunk, compilation: Compilation): Module[] {
  if (generationOf(compilation.compiler) === "webpack4") return [...chunk.modulesIterable];
  const all = looseChunks.get(chunk) ?? compilation.chunkGraph.getChunkModules(chunk);
  let modules = [...all].filter((module) => !isRuntimeModule(module));
  if (hasMergedModules(compilation)) modules = [...new Set([...modules, ...modules.flatMap(mergedInto)])];
  const order = orders.get(chunk);
  return order ? modules.sort(order) : modules;
}

export function holds(compilation: Compilation, chunk: Chunk, module: Module): boolean {
  const isInChunk = (each: Module): boolean => compilation.chunkGraph.isModuleInChunk(each, chunk);
  const loose = looseChunks.get(chunk);
  return loose ? loose.has(module) : isInChunk(module) || (holdersOf(module, compilation)?.some(isInChunk) ?? false);
}

/** Returns whether that changed anything. */
export function connect(compilation: Compilation, chunk: Chunk, module: Module, isMember: boolean): boolean {
  if (holds(compilation, chunk, module) === isMember) return false;
  const loose = looseChunks.get(chunk);
  if (!loose && writtenAs(module, compilation) !== module) {
    throw new Error(
      `it moves ${module.identifier()} between chunks after webpack 5 has concatenated it, which legacy() cannot ` +
        `restore. Set optimization.concatenateModules to false.`,
    );
  }
  if (loose) loose[isMember ? "add" : "delete"](module);
  else compilation.chunkGraph[isMember ? "connectChunkAndModule" : "disconnectChunkAndModule"](chunk, module);
  return true;
}
