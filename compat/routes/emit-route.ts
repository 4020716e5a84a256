// webpack 3 and 4: assets are a plain table, changed during `emit`.
import type { AssetPipeline } from "../assets/pipeline";
import type { AssetStore } from "../assets/store";
import type { EmitRound } from "../assets/unchanged-assets";
import { trackUnchangedAssets } from "../assets/unchanged-assets";
import type { Compilation } from "../bundler/shapes";
import type { Route } from "./contract";
import { trackWatchpackChanges } from "./emit-changes";
import { skipEmitOnErrors, mustSkipEmit } from "./emit-on-errors";
import { surroundEmitHandlers } from "./emit-order";

export const emitRoute: Route = {
  connect(compiler, createPipeline) {
    const builds = new WeakMap<Compilation, { pipeline: AssetPipeline; round: EmitRound }>();
    const startRound = trackUnchangedAssets(compiler);
    const skipOnErrors = skipEmitOnErrors(compiler);
    surroundEmitHandlers(compiler, "afterOptimizeAssets", {
      async first(compilation) {
        const pipeline: AssetPipeline = createPipeline(
          compilation,
          createStore(compilation, (from, to) => pipeline.noteRename(from, to)),
        );
        await pipeline.run("add");
        await pipeline.run("transform");
        builds.set(compilation, { pipeline, round: startRound(compilation, pipeline) });
      },
      between: async (compilation, handler) => builds.get(compilation)?.round.after(handler),
      async last(compilation) {
        const build = builds.get(compilation);
        await build?.round.finish(async () => {
          await build.pipeline.run("derive");
          await build.pipeline.run("report");
        });
        if (mustSkipEmit(compilation)) build?.round.keepAll();
        skipOnErrors(compilation);
      },
    });
  },
  modulesOf: (chunk) => chunk.modulesIterable,
  trackChanges: trackWatchpackChanges,
};

function createStore(compilation: Compilation, onRename: (from: string, to: string) => void): AssetStore {
  const updateChunks = (name: string, ...replacement: string[]): void => {
    for (const chunk of compilation.chunks) {
      const files = chunk.files as string[];
      if (files.includes(name)) files.splice(files.indexOf(name), 1, ...replacement);
    }
  };
  return {
    names: () => Object.keys(compilation.assets),
    get: (name) =>
      Object.prototype.hasOwnProperty.call(compilation.assets, name) ? compilation.assets[name] : undefined,
    set(name, source) {
      compilation.assets[name] = source;
    },
    remove(name) {
      delete compilation.assets[name];
      compilation.assetsInfo?.delete(name);
      updateChunks(name);
    },
    rename(from, to) {
      const info = compilation.assetsInfo?.get(from);
      if (info) compilation.assetsInfo?.set(to, info).delete(from);
      compilation.assets[to] = compilation.assets[from];
      delete compilation.assets[from];
      updateChunks(from, to);
      onRename(from, to);
    },
  };
}
