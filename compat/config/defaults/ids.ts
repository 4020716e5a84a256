import { TAP_NAME } from "../../bundler/listen";
import { isDevelopment, isProduction, onCompilation, reliedOnIf, usesOf } from "../helpers";
import type { Behaviour, Build, Chunk, Compilation, Data, Id, Module } from "../shapes";

type Rank = (Id | undefined)[];

export const ids: Behaviour = {
  id: "ids",
  afterPlugins(build) {
    const { options } = build;
    const { optimization } = options;
    const given = (build.given.optimization ?? {}) as Data;
    const isDevelopmentMode = isDevelopment(options);
    const {
      occurrenceOrder = isProduction(options),
      namedModules = isDevelopmentMode,
      namedChunks = isDevelopmentMode,
    } = given;
    const modules =
      optimization.moduleIds ??
      given.moduleIds ??
      (given.hashedModuleIds ? "hashed" : namedModules ? "named" : occurrenceOrder && "size");
    const chunks = optimization.chunkIds ?? (namedChunks ? "named" : occurrenceOrder ? "total-size" : "natural");

    if (modules === "hashed") new (build.load("HashedModuleIdsPlugin"))().apply(build.compiler);
    if (modules === "total-size")
      new (build.load("OccurrenceModuleIdsPlugin"))({ prioritiseInitial: false }).apply(build.compiler);
    // webpack 4 numbered whatever was left without an id.
    optimization.moduleIds = !modules || modules === "hashed" || modules === "total-size" ? "natural" : modules;
    includeWeakModules(build);
    if (chunks === "deterministic") return;
    optimization.chunkIds = false;
    dealChunkIds(build, chunks);
  },
};

/** Only a module in a chunk gets an id now, so one that `require.resolveWeak()` alone names is lent a place in one. */
function includeWeakModules(build: Build): void {
  onCompilation(build, (compilation) => {
    let lent: [Chunk, Module][] = [];
    compilation.hooks.beforeModuleIds.tap({ name: TAP_NAME, stage: -Infinity }, () => {
      const { chunkGraph, chunks, modules } = compilation;
      const [host] = chunks;
      const isOnlyWeak = (module: Module): boolean =>
        chunkGraph.getNumberOfModuleChunks(module) === 0 && usesOf(module, compilation).some(({ weak }) => weak);
      lent = host ? [...modules].filter(isOnlyWeak).map((module) => [host, module]) : [];
      for (const [chunk, module] of lent) chunkGraph.connectChunkAndModule(chunk, module);
      if (lent.length > 0)
        build.reliedOn("the id of a module in no chunk", "// Expect null from require.resolveWeak().");
    });
    compilation.hooks.afterOptimizeModuleIds.tap({ name: TAP_NAME, stage: Infinity }, () => {
      for (const [chunk, module] of lent) compilation.chunkGraph.disconnectChunkAndModule(chunk, module);
    });
  });
}

function dealChunkIds(build: Build, kind: unknown): void {
  onCompilation(build, (compilation) => {
    // After a plugin that deals ids of its own.
    compilation.hooks.chunkIds.tap({ name: TAP_NAME, stage: 1 }, () => {
      const chunks = [...compilation.chunks];
      const used = new Set([...(compilation.usedChunkIds ?? []), ...chunks.map(({ id }) => id)]);
      if (kind === "named") for (const chunk of chunks) chunk.id ??= chunk.name || null;
      const ranked = chunks
        .filter(({ id }) => id === null)
        .map((chunk) => ({ chunk, rank: rankOf(chunk, kind, compilation) }));
      let next = 0;
      for (const { chunk } of ranked.sort((a, b) => compareRanks(a.rank, b.rank))) {
        while (used.has(next)) next++;
        chunk.id = next++;
      }
      for (const chunk of chunks) chunk.ids ??= [chunk.id];
    });
  });
  const fix = 'optimization: { chunkIds: "total-size" } // the numbers may differ';
  reliedOnIf(build, "the numbers in chunks' file names", fix, ({ chunks }) => [...chunks].some(({ name }) => !name));
}

/** The lower rank gets the lower number. */
function rankOf(chunk: Chunk, kind: unknown, { chunkGraph }: Compilation): Rank {
  const modules = chunkGraph.getChunkModules(chunk).filter(({ type }) => type !== "runtime");
  const byContent = [
    chunk.name ? 0 : 1,
    chunk.name ?? "",
    -modules.length,
    ...modules.map((module) => module.identifier()).sort(),
  ];
  if (kind === "natural") {
    const moduleIds = modules.map((module) => chunkGraph.getModuleId(module)).sort((a, b) => compareRanks([a], [b]));
    return [...moduleIds, undefined, ...byContent];
  }
  if (kind === false) return byContent;
  const parents = [...chunk.groupsIterable].flatMap((group) => [...group.parentsIterable]);
  const fromInitial = kind === "size" ? parents.filter((parent) => parent.isInitial()).length : 0;
  return [-fromInitial, -chunk.getNumberOfGroups(), ...byContent];
}

function compareRanks(a: Rank, b: Rank): number {
  const at = a.findIndex((value, index) => value !== b[index]);
  if (at < 0) return a.length - b.length;
  const [first, second] = [a[at] ?? null, b[at] ?? null];
  return first === null || (second !== null && first < second) ? -1 : 1;
}
