import type { AssetPipeline } from "../assets/pipeline";
import type { AssetStore } from "../assets/store";
import type { Chunk, Compilation, Compiler, Module } from "../bundler/shapes";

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
