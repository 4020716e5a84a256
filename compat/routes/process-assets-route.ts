// webpack 5 and Rspack: assets are changed through the compilation's methods, during `processAssets`.
import { PageBytes } from "../assets/page-bytes";
import type { AssetPipeline } from "../assets/pipeline";
import { keepAssetsReachable, withWritableAssets } from "../assets/seal-guard";
import type { AssetStore } from "../assets/store";
import type { EmitRound } from "../assets/unchanged-assets";
import { trackUnchangedAssets } from "../assets/unchanged-assets";
import { detectHost } from "../bundler/detect";
import { listen, TAP_NAME } from "../bundler/listen";
import type { AssetInfo, Compilation, Compiler, ModernCompilation } from "../bundler/shapes";
import type { Route } from "./contract";
import { skipEmitOnErrors, mustSkipEmit, spareOldFiles } from "./emit-on-errors";
import type { Steps } from "./emit-order";
import { surroundEmitHandlers } from "./emit-order";
import { createComparer, isNamedByContent } from "./immutable";

export const processAssetsRoute: Route = {
  connect(compiler, createPipeline) {
    const pipelines = new WeakMap<Compilation, AssetPipeline>();
    listen(compiler, "thisCompilation", (compilation: ModernCompilation) => {
      const pipeline = createPipeline(compilation, createStore(compilation));
      pipelines.set(compilation, pipeline);
      followRenames(compilation, pipeline);
      tapStages(compilation, pipeline);
    });
    followEmit(compiler, pipelines);
  },
  modulesOf: (chunk, compilation) => compilation.chunkGraph?.getChunkModules(chunk) ?? [],
  trackChanges: (compiler) => () => ({
    changed: [...(compiler.modifiedFiles ?? [])],
    removed: [...(compiler.removedFiles ?? [])],
  }),
};

/** Old plugins still add assets in `emit`. */
function followEmit(compiler: Compiler, pipelines: WeakMap<Compilation, AssetPipeline>): void {
  const rounds = new WeakMap<Compilation, EmitRound>();
  const startRound = trackUnchangedAssets(compiler);
  // Rspack writes from a table of its own.
  const isWebpack = detectHost(compiler).name === "webpack";
  const skipOnErrors = isWebpack ? skipEmitOnErrors(compiler) : undefined;
  const compareImmutables = createComparer(compiler);
  const steps: Steps = {
    async first(compilation) {
      const pipeline = pipelines.get(compilation);
      if (isWebpack) spareOldFiles(compilation);
      await pipeline?.transformLateAssets();
      if (pipeline) rounds.set(compilation, startRound(compilation, pipeline));
    },
    between: async (compilation, handler) => rounds.get(compilation)?.after(handler),
    last(compilation) {
      if (mustSkipEmit(compilation)) rounds.get(compilation)?.keepAll();
      compareImmutables(compilation as ModernCompilation);
      skipOnErrors?.(compilation);
      return Promise.resolve();
    },
  };
  // The taps at Infinity take note of what is about to be written.
  surroundEmitHandlers(compiler, "afterProcessAssets", steps, Infinity);
}

const hashed = new WeakSet<Compilation>();

function tapStages(compilation: ModernCompilation, pipeline: AssetPipeline): void {
  // The numbers moved between 5.0 and today, so they come from the compilation's own class.
  const stages = compilation.constructor as unknown as Record<string, number>;
  const at = (name: string, offset: number, step: () => Promise<void> | void): void => {
    const stage = stages[`PROCESS_ASSETS_STAGE_${name}`] + offset;
    compilation.hooks.processAssets.tapPromise({ name: TAP_NAME, stage }, async () => step());
  };
  const transformLateAssets = (): Promise<void> => pipeline.transformLateAssets();

  at("ADDITIONAL", 0, () => pipeline.run("add"));
  at("ADDITIONS", 0, () => pipeline.run("transform"));
  const lateHook = compilation.hooks.processAdditionalAssets;
  if (lateHook && detectHost(compilation.compiler).name === "webpack") {
    lateHook.tapPromise({ name: TAP_NAME, stage: -Infinity }, transformLateAssets);
  } else {
    // Nothing announces a late asset here, so look for them just before each step that reads contents.
    for (const name of ["OPTIMIZE_SIZE", "OPTIMIZE_HASH", "OPTIMIZE_TRANSFER"]) at(name, -1, transformLateAssets);
    at("REPORT", 1, transformLateAssets);
  }
  at("OPTIMIZE_HASH", 1, () => {
    hashed.add(compilation);
    // Rspack renames hashed assets natively, out of sight of followRenames.
    if (detectHost(compilation.compiler).name === "rspack") pipeline.markAllSeen();
    return pipeline.run("derive");
  });
  at("REPORT", 0, () => pipeline.run("report"));
}

/** To webpack a renamed asset is a new one, and content hashing renames most. */
function followRenames(compilation: ModernCompilation, pipeline: AssetPipeline): void {
  const { renameAsset } = compilation;
  compilation.renameAsset = (from, to, ...rest) => {
    renameAsset.call(compilation, from, to, ...rest);
    pipeline.noteRename(from, to);
  };
}

function createStore(compilation: ModernCompilation): AssetStore {
  keepAssetsReachable(compilation);
  const pages = new PageBytes(compilation);
  const losesImmutability = (name: string, info: AssetInfo): boolean =>
    Boolean(info.immutable) && (hashed.has(compilation) || !isNamedByContent(compilation.compiler, name, info));
  return {
    names: () => Object.keys(compilation.assets),
    get(name) {
      const asset = compilation.getAsset(name);
      return asset && pages.forReading(name, asset);
    },
    set: (name, given) =>
      withWritableAssets(compilation, () => {
        const existing = compilation.getAsset(name);
        const { source, info } = pages.forWriting(name, given, existing);
        if (existing && losesImmutability(name, existing.info)) info.immutable = false;
        if (!existing) compilation.emitAsset(name, source);
        if (Object.keys(info).length > 0) compilation.updateAsset(name, source, (old) => ({ ...old, ...info }));
        else if (existing) compilation.updateAsset(name, source);
      }),
    remove(name) {
      withWritableAssets(compilation, () => compilation.deleteAsset(name));
      // webpack 5.0 leaves the name in its chunk.
      for (const { files } of compilation.chunks) (files as Set<string>).delete(name);
    },
    rename: (from, to) =>
      withWritableAssets(compilation, () => {
        compilation.renameAsset(from, to);
        const asset = compilation.getAsset(to);
        if (!asset || !losesImmutability(to, asset.info)) return;
        compilation.updateAsset(to, asset.source, (old) => ({ ...old, immutable: false }));
      }),
  };
}
