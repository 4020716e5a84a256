// On webpack 4 a cache group or the runtime could move into any chunk by taking its name, which webpack 5 refuses.
// So each gets a chunk under another name, and the two are merged once the chunks are split.
import { TAP_NAME } from "../../bundler/listen";
import type { Build, Chunk, Compilation, Fn } from "../shapes";

const SPLIT = "~split~twin";
const RUNTIME = "~runtime~twin";
/** Just after SplitChunksPlugin. */
const STAGE = 11;

export function followTakenNames(build: Build): Record<"forCacheGroup" | "forRuntime", (namer: Fn) => Fn> {
  let current: Compilation | undefined;
  build.compiler.hooks.thisCompilation.tap(TAP_NAME, (compilation: Compilation) => {
    current = compilation;
    compilation.hooks.optimizeChunks.tap({ name: TAP_NAME, stage: STAGE }, () => mergeTwins(compilation, build));
  });

  return {
    forCacheGroup: (namer) => (module, chunks, key) => {
      const name = namer(module, chunks, key) as string | undefined;
      const taken = name && current?.namedChunks.get(name);
      if (!taken || (chunks as Chunk[]).every((chunk) => chunk === taken)) return name;
      const isRuntimeChunk = taken.hasRuntime() && current?.chunkGraph.getNumberOfEntryModules(taken) === 0;
      return isRuntimeChunk ? name : name + SPLIT;
    },
    forRuntime: (namer) => (entry) => {
      const name = namer(entry) as string;
      const { entry: entries } = build.options;
      return current?.entries.has(name) || Object.keys(entries as object).includes(name) ? name + RUNTIME : name;
    },
  };
}

function mergeTwins(compilation: Compilation, build: Build): void {
  const { chunks, namedChunks } = compilation;
  const twins = (mark: string): [Chunk, string][] =>
    [...chunks].flatMap((chunk) => (chunk.name?.includes(mark) ? [[chunk, chunk.name.replace(mark, "")]] : []));

  for (const mark of [SPLIT, RUNTIME]) {
    for (const [twin, name] of twins(mark)) {
      const taken = namedChunks.get(name);
      namedChunks.delete(twin.name as string);
      if (taken && chunks.has(taken)) {
        if (mark === SPLIT) removeEntryPoint(compilation, name, taken);
        compilation.chunkGraph.integrateChunks(twin, taken);
        chunks.delete(taken);
        build.reliedOn(`the chunk name "${name}"`, `entry: { other: { import: "./other", dependOn: "${name}" } }`);
      }
      twin.name = name;
      namedChunks.set(name, twin);
    }
  }
  for (const { name } of chunks) {
    if (name?.includes("~") && !name.startsWith("runtime~"))
      build.reliedOn(`the chunk name "${name}"`, `name: "${name}" // in its cache group`);
  }
}

/** An entry that became a split chunk no longer ran. */
function removeEntryPoint(compilation: Compilation, name: string, chunk: Chunk): void {
  const entryPoint = compilation.entrypoints.get(name);
  if (!entryPoint) return;
  const members = [...entryPoint.chunks];
  compilation.chunkGraph.disconnectEntries(chunk);
  entryPoint.remove();
  compilation.entrypoints.delete(name);
  compilation.namedChunkGroups.delete(name);
  compilation.chunkGroups.splice(compilation.chunkGroups.indexOf(entryPoint), 1);
  for (const member of members.filter((each) => each !== chunk && each.getNumberOfGroups() === 0)) {
    compilation.chunkGraph.disconnectChunk(member);
    compilation.chunks.delete(member);
  }
}
