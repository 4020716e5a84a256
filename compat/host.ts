import type { AssetPipeline } from "./assets/pipeline";
import { detectHost } from "./detect";
import { emitRoute } from "./hosts/emit-route";
import { processAssetsRoute } from "./hosts/process-assets-route";
import type { Chunk, Compilation, Compiler, Module, Source } from "./shapes";

/** A compilation's assets. Every change keeps the chunks' file lists true. */
export interface AssetStore {
  names(): string[];
  get(name: string): Source | undefined;
  set(name: string, source: Source): void;
  remove(name: string): void;
  rename(from: string, to: string): void;
}

export interface FileChanges {
  changed: string[];
  removed: string[];
}

/** What differs between the bundlers before `processAssets` and those that have it. */
export interface Route {
  /** Runs a pipeline over the assets of each of the compiler's own compilations, never a child's. */
  connect(compiler: Compiler, createPipeline: (compilation: Compilation, store: AssetStore) => AssetPipeline): void;
  modulesOf(chunk: Chunk, compilation: Compilation): Iterable<Module>;
  /** Returns a function to call once as each watch rebuild starts. */
  trackChanges(compiler: Compiler): () => FileChanges;
}

export function routeFor(compiler: Compiler): Route {
  const { name, major } = detectHost(compiler);
  return name === "rspack" || major >= 5 ? processAssetsRoute : emitRoute;
}
