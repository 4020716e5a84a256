import { TAP_NAME } from "../../bundler/listen";
import { onCompilation } from "../helpers";
import type { MilderProblem } from "../regrade";
import { regrade } from "../regrade";
import type { Behaviour } from "../shapes";

/** An `export *`. Only the releases that leave a name of two sources out have the second method. */
interface StarExport {
  _discoverActiveExportsFromOtherStarExports?(graph: unknown): object | undefined;
  _getConflictingStarExportNames?(graph: unknown): undefined;
}

const CONFLICT: MilderProblem = {
  message: /contains conflicting star exports for the names? (.*) with the previous/,
  on5: ["errors", "warnings"],
};

export const starExports: Behaviour = {
  id: "star-exports",
  beforePlugins(build) {
    onCompilation(build, (compilation) => {
      // Before webpack works out each module's exports.
      compilation.hooks.finishModules.tap({ name: TAP_NAME, stage: -Infinity }, (modules: Iterable<object>) => {
        for (const { dependencies } of modules as Iterable<{ dependencies: StarExport[] }>) {
          for (const dependency of dependencies) if (dependency._getConflictingStarExportNames) letFirstWin(dependency);
        }
      });
      compilation.hooks.seal.tap({ name: TAP_NAME, stage: -Infinity }, () => regrade(compilation, build, [CONFLICT]));
    });
  },
};

const noConflicts = (): undefined => undefined;

function othersWithoutConflicts(this: StarExport, graph: unknown): object | undefined {
  const others = (Object.getPrototypeOf(this) as StarExport)._discoverActiveExportsFromOtherStarExports?.call(
    this,
    graph,
  );
  return others && { ...others, conflicting: undefined };
}

function letFirstWin(dependency: StarExport): void {
  dependency._getConflictingStarExportNames = noConflicts;
  dependency._discoverActiveExportsFromOtherStarExports = othersWithoutConflicts;
}
