// webpack 3 and 4: assets are a plain table, changed during `emit`.
import type { EmitRound } from "../assets/left-out";
import { trackLeftOut } from "../assets/left-out";
import type { AssetPipeline } from "../assets/pipeline";
import type { AssetStore, Route } from "../host";
import type { Compilation } from "../shapes";
import { trackWatchpackChanges } from "./emit-changes";
import { surroundEmitHandlers } from "./emit-order";
import { createWithholder, mustWithhold } from "./withholder";

export const emitRoute: Route = {
  connect(compiler, createPipeline) {
    const builds = new WeakMap<Compilation, { pipeline: AssetPipeline; round: EmitRound }>();
    const startRound = trackLeftOut(compiler);
    const withholdOnErrors = createWithholder(compiler);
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
        if (mustWithhold(compilation)) build?.round.keepAll();
        withholdOnErrors(compilation);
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
