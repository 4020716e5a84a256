// A list of files as an entry was a module of its own, so `require.main === module` held in none of the files.
import { TAP_NAME } from "../../bundler/listen";
import type { Build, Chunk, ChunkGroup, Compilation, Data, HookMap } from "../shapes";

interface Entrypoint extends ChunkGroup {
  getRuntimeChunk(): Chunk;
  getEntrypointChunk(): Chunk;
}

const MAIN_MODULE_ID = "__webpack_require__.s";
const STAND_IN = `Object.defineProperty(__webpack_require__, "s", { get: function() { return "multi"; }, set: function() {} });
if (__webpack_require__.c) Object.defineProperty(__webpack_require__.c, "multi", { value: { id: "multi", exports: {} } });`;

export function standInForMultiModule(build: Build): void {
  const { entry } = build.given;
  build.compiler.hooks.thisCompilation.tap(TAP_NAME, (compilation: Compilation) => {
    const isList = ([name, point]: [string, Entrypoint]): boolean =>
      Array.isArray(Array.isArray(entry) ? entry : (entry as Data | undefined)?.[name]) ||
      compilation.chunkGraph.getNumberOfEntryModules(point.getEntrypointChunk()) > 1;

    (compilation.hooks.runtimeRequirementInTree as unknown as HookMap)
      .for(MAIN_MODULE_ID)
      .tap(TAP_NAME, (chunk: Chunk) => {
        const entrypoints = [...compilation.entrypoints] as [string, Entrypoint][];
        const served = entrypoints.filter(([, point]) => point.getRuntimeChunk() === chunk);
        if (served.length === 0 || !served.every(isList)) return;
        const runtimeModule = new (build.load("RuntimeModule"))("multi module");
        compilation.addRuntimeModule(chunk, Object.assign(runtimeModule, { generate: () => STAND_IN }));
        build.reliedOn(
          "require.main in an entry of several files",
          "// Each of the files is require.main while it runs.",
        );
      });
  });
}
