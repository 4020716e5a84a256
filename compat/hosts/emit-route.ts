// webpack 3 and 4: assets are a plain table, changed during `emit`.
import type { AssetPipeline } from "../assets/pipeline";
import type { AssetStore, Route } from "../host";
import { TAP_NAME } from "../listen";
import type { AssetTable, Compilation, Compiler } from "../shapes";
import { trackWatchpackChanges } from "./emit-changes";
import { surroundEmitHandlers } from "./emit-order";

export const emitRoute: Route = {
  connect(compiler, createPipeline) {
    const pipelines = new WeakMap<Compilation, AssetPipeline>();
    const withholdOnErrors = createWithholder(compiler);
    surroundEmitHandlers(compiler, {
      async first(compilation) {
        const pipeline: AssetPipeline = createPipeline(
          compilation,
          createStore(compilation, (from, to) => pipeline.noteRename(from, to)),
        );
        pipelines.set(compilation, pipeline);
        await pipeline.run("add");
        await pipeline.run("transform");
      },
      async between(compilation) {
        await pipelines.get(compilation)?.transformLateAssets();
      },
      async last(compilation) {
        await pipelines.get(compilation)?.run("derive");
        await pipelines.get(compilation)?.run("report");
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

/**
 * webpack 4 decides on `noEmitOnErrors` before `emit`, so a handler's error would come too late to keep broken files
 * off the disk. Not in watch mode, where plugins take it that what they once emitted was written.
 */
function createWithholder(compiler: Compiler & { watchMode?: boolean }): (compilation: Compilation) => void {
  const withheld = new WeakMap<Compilation, AssetTable>();
  compiler.hooks?.afterEmit?.tap({ name: TAP_NAME, stage: -Infinity }, (compilation: Compilation) => {
    compilation.assets = withheld.get(compilation) ?? compilation.assets;
  });
  return (compilation) => {
    if (!compiler.options.optimization?.noEmitOnErrors || compiler.watchMode || compilation.errors.length === 0) return;
    withheld.set(compilation, compilation.assets);
    compilation.assets = {};
  };
}
