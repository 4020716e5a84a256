import { messageOf } from "../describe-value";
import { oncePer } from "../memoize";
import { oldAssetsOf } from "./assets";
import type { Members } from "./core/fit";
import { around, fit } from "./core/fit";
import { refusedMembers } from "./core/refuse";
import type { Fn } from "./core/scope";
import type { Compilation, Data } from "./shapes";
import type { StatsJson } from "./stats-json";
import { toOldJson } from "./stats-json";

interface AnyStats {
  compilation?: Compilation;
  stats?: AnyStats[];
}

type WarningFilter = string | RegExp | ((warning: string) => boolean);

const compilationsIn = (stats: AnyStats): Compilation[] =>
  stats.stats?.flatMap(compilationsIn) ?? (stats.compilation ? [stats.compilation] : []);

/** What webpack 4 gave unless told otherwise, and webpack 5 or Rspack does not. */
const ON_BY_DEFAULT =
  "assets cachedAssets chunks chunkModules chunkRelations modules nestedModules entrypoints chunkGroups children reasons source hash publicPath outputPath".split(
    " ",
  );

function toNewOptions(given: unknown): Data {
  const isPreset = typeof given === "string" || typeof given === "boolean";
  const preset = typeof given === "boolean" ? (given ? "normal" : "none") : given;
  const { cached, maxModules, exclude, ...options } = (isPreset ? { preset } : { ...(given as Data) }) as Data;
  const isFull = options.all !== false && (!isPreset || preset === "normal");
  return {
    ...(isFull && Object.fromEntries(ON_BY_DEFAULT.map((name) => [name, true]))),
    ...(options.chunks === true && { chunkRelations: true }),
    ...(cached !== undefined && { cachedModules: cached }),
    ...(maxModules !== undefined && { modulesSpace: maxModules }),
    ...(exclude !== undefined && { excludeModules: exclude }),
    ...(options.all === false && { cachedModules: cached ?? true, dependentModules: true, orphanModules: true }),
    ...options,
    // webpack 4 always gave these.
    ...{
      errors: true,
      warnings: true,
      ids: true,
      relatedAssets: true,
      runtimeModules: true,
      chunkGroupAuxiliary: true,
    },
    ...{ groupAssetsByEmitStatus: false, groupModulesByCacheStatus: false, groupModulesByAttributes: false },
    ...{ groupModulesByType: false, chunkGroupMaxAssets: Infinity },
  };
}

/** Applies the `warningsFilter` option, of which webpack 5 warns. */
function withFilter(stats: AnyStats, options: unknown, render: (options: unknown) => unknown): unknown {
  if (!(options as Data | undefined)?.warningsFilter) return render(options);
  const { warningsFilter, ...rest } = options as { warningsFilter: WarningFilter | WarningFilter[] };
  const isHidden = (text: string): boolean =>
    [warningsFilter].flat().some((filter) => {
      if (typeof filter === "function") return filter(text);
      return typeof filter === "string" ? text.includes(filter) : filter.test(text);
    });
  const saved = compilationsIn(stats).map((compilation) => [compilation, compilation.warnings] as const);
  try {
    for (const [compilation, warnings] of saved)
      compilation.warnings = [...warnings].filter((each) => !isHidden(messageOf(each)));
    return render(rest);
  } finally {
    for (const [compilation, warnings] of saved) compilation.warnings = warnings;
  }
}

function oldJson(stats: AnyStats, toJson: Fn, options: unknown): StatsJson {
  const json = toJson(toNewOptions(options)) as StatsJson;
  const compilations = compilationsIn(stats);
  for (const [index, part] of (stats.stats ? (json.children ?? []) : [json]).entries()) {
    const compilation = compilations[index];
    toOldJson(part, (name) => oldAssetsOf(compilation).wasEmitted(name));
  }
  return stats.stats ? toOldJson(json, () => false) : json;
}

const RESTORED: Members<AnyStats> = {
  toJson: around((toJson, stats, scope) => (options: unknown) => {
    return withFilter(stats, options, (rest) => (scope.knowsWebpack5 ? toJson(rest) : oldJson(stats, toJson, rest)));
  }),
  toString: around<AnyStats>((toString, stats) => (options: unknown) => withFilter(stats, options, toString)) as never,
};

const fitClass = oncePer((prototype: AnyStats) =>
  fit(prototype, { ...refusedMembers("stats", RESTORED), ...RESTORED }),
);

export function fitStatsClass(stats: object): void {
  fitClass(Object.getPrototypeOf(stats) as AnyStats);
}
