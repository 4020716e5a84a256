import { messageOf } from "../../../support/describe-value";
import { oncePer } from "../../../support/memoize";
import { oldAssetsOf } from "../assets/assets";
import type { Members } from "../scope/fit";
import { around, fit } from "../scope/fit";
import { withRefusals } from "../scope/refuse";
import type { Fn } from "../scope/scope";
import type { Compilation, Data } from "../shapes";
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

/** webpack 4 printed every asset, in a flat list. */
const AS_LISTS = {
  ...{ assetsSpace: Infinity, relatedAssets: true, runtimeModules: false },
  ...{ groupAssetsByChunk: false, groupAssetsByExtension: false, groupAssetsByInfo: false, groupAssetsByPath: false },
  ...{ groupModulesByAttributes: false, groupModulesByExtension: false, groupModulesByPath: false },
  groupModulesByType: false,
};

/** With what it inherits, since a command line puts its flags on top of the config's options. */
function asOptions(given: unknown): Data {
  if (typeof given === "boolean") return { preset: given ? "normal" : "none" };
  if (typeof given === "string") return { preset: given };
  const options: Data = {};
  for (const name in given as Data) options[name] = (given as Data)[name];
  return options;
}

function withNewNames({ cached, maxModules, exclude, ...options }: Data): Data {
  return {
    ...(cached !== undefined && { cachedModules: cached }),
    ...(maxModules !== undefined && { modulesSpace: maxModules }),
    ...(exclude !== undefined && { excludeModules: exclude }),
    ...options,
  };
}

function toPrintOptions(given: unknown): Data {
  const options = withNewNames(asOptions(given));
  const isUsual = options.all === undefined && (options.preset ?? "normal") === "normal";
  return { ...(isUsual && AS_LISTS), ...options };
}

function toNewOptions(given: unknown): Data {
  const options = withNewNames(asOptions(given));
  const isFull = options.all !== false && (options.preset ?? "normal") === "normal";
  return {
    ...(isFull && Object.fromEntries(ON_BY_DEFAULT.map((name) => [name, true]))),
    ...(options.chunks === true && { chunkRelations: true }),
    ...(options.all === false && { cachedModules: true, dependentModules: true, orphanModules: true }),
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
  const { warningsFilter, ...rest } = asOptions(options) as { warningsFilter: WarningFilter | WarningFilter[] };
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
  toString: around<AnyStats>((toString, stats, scope) => (options: unknown) => {
    return withFilter(stats, options, (rest) => toString(scope.knowsWebpack5 ? rest : toPrintOptions(rest)));
  }) as never,
};

const fitClass = oncePer((prototype: AnyStats) => fit(prototype, withRefusals("stats", RESTORED)));

export function fitStatsClass(stats: object): void {
  fitClass(Object.getPrototypeOf(stats) as AnyStats);
}
