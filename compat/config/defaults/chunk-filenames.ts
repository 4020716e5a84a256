import { TAP_NAME } from "../../bundler/listen";
import { onCompilation } from "../helpers";
import type { Behaviour } from "../shapes";

const lent = new WeakMap<object, unknown>();

/** On webpack 4 such a chunk had no template, and a plugin would take this one for its own files too. */
export const isLentTemplate = (chunk: object, template: unknown): boolean => lent.get(chunk) === template;

export const chunkFilenames: Behaviour = {
  id: "chunk-filenames",
  beforePlugins({ options: { output } }) {
    const { filename } = output;
    // webpack 5 also counts [contenthash] as enough to tell chunks apart.
    if (typeof filename !== "string" || /\[(name|id|chunkhash)\]/.test(filename)) return;
    output.chunkFilename ??= filename.replace(/(^|\/)([^/]*(?:\?|$))/, "$1[id].$2");
  },
  afterPlugins(build) {
    onCompilation(build, ({ hooks, chunks, outputOptions: { filename, chunkFilename } }) => {
      if (filename === chunkFilename) return;
      // After the plugins that name a chunk's file themselves, and before the runtime is told which names it needs.
      hooks.afterOptimizeChunkIds.tap({ name: TAP_NAME, stage: Infinity }, () => {
        for (const chunk of chunks) {
          if (chunk.filenameTemplate || chunk.hasRuntime() || !chunk.canBeInitial()) continue;
          chunk.filenameTemplate = chunkFilename;
          lent.set(chunk, chunkFilename);
          const [withRuntime, without] = [filename, chunkFilename].map(
            (each) => JSON.stringify(each) ?? "/* as before */",
          );
          build.reliedOn(
            "output.chunkFilename",
            `filename: ({ chunk }) => (chunk.hasRuntime() ? ${withRuntime} : ${without})`,
          );
        }
      });
    });
  },
};
