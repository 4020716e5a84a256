// Which modules a chunk holds.
import { generationOf } from "../hosts";
import type { Chunk, Compilation, Module } from "../shapes";
import { isRuntimeModule } from "./compilations";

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
  const modules = [...all].filter((module) => !isRuntimeModule(module));
  const order = orders.get(chunk);
  return order ? modules.sort(order) : modules;
}

export function holds({ chunkGraph }: Compilation, chunk: Chunk, module: Module): boolean {
  return looseChunks.get(chunk)?.has(module) ?? chunkGraph.isModuleInChunk(module, chunk);
}

/** Returns whether that changed anything. */
export function connect(compilation: Compilation, chunk: Chunk, module: Module, isMember: boolean): boolean {
  if (holds(compilation, chunk, module) === isMember) return false;
  const loose = looseChunks.get(chunk);
  if (loose) loose[isMember ? "add" : "delete"](module);
  else compilation.chunkGraph[isMember ? "connectChunkAndModule" : "disconnectChunkAndModule"](chunk, module);
  return true;
}
