import { TAP_NAME } from "../../bundler/listen";
import type { Chunk, Compilation } from "../shapes";

/** webpack 4's script was an expression, whose value was the exports of the entry's last module. */
export function returnEntryExports({ hooks, entries, moduleGraph }: Compilation): void {
  hooks.finishModules.tap({ name: TAP_NAME, stage: 10 }, () => {
    for (const { dependencies } of entries.values()) {
      const module = dependencies.length > 0 && moduleGraph.getModule(dependencies[dependencies.length - 1]);
      if (module) moduleGraph.getExportsInfo(module).setUsedInUnknownWay(undefined);
    }
  });
  hooks.additionalChunkRuntimeRequirements.tap(TAP_NAME, (_chunk: Chunk, requirements: Set<string>) => {
    requirements.add("return-exports-from-runtime");
  });
}
