// Reshapes the result of webpack 5's stats.toJson() into webpack 4's, in place.

interface Problem {
  message: string;
  file?: string;
  chunkName?: string;
  moduleName?: string;
  loc?: string;
  details?: string;
  compilerPath?: string;
  moduleTrace?: { originName?: string; dependencies?: { loc?: string }[] }[];
}

interface AssetJson {
  name: string;
  type?: string;
  emitted?: boolean;
  chunks?: unknown[];
  chunkNames?: string[];
  auxiliaryChunks?: unknown[];
  auxiliaryChunkNames?: string[];
  related?: AssetJson[] | object;
}

interface ModuleJson {
  identifier?: string;
  moduleType?: string;
  chunks?: unknown[];
  modules?: ModuleJson[];
}

interface ChunkJson {
  size: number;
  sizes?: { runtime?: number };
  files: string[];
  auxiliaryFiles?: string[];
  modules?: ModuleJson[];
}

type Named = string | { name: string };

interface GroupJson {
  assets?: Named[];
  auxiliaryAssets?: Named[];
  children?: Record<string, GroupJson[]>;
}

export interface StatsJson {
  publicPath?: string;
  errors?: (Problem | string)[];
  warnings?: (Problem | string)[];
  assets?: AssetJson[];
  assetsByChunkName?: Record<string, string | string[]>;
  chunks?: ChunkJson[];
  modules?: ModuleJson[];
  entrypoints?: Record<string, GroupJson>;
  namedChunkGroups?: Record<string, GroupJson>;
  children?: StatsJson[];
}

const isSourceMap = (name: string): boolean => /\.map(\?|$)/.test(name);
const nameOf = (asset: Named): string => (typeof asset === "string" ? asset : asset.name);
const done = new WeakSet<StatsJson>();

export function toOldJson(json: StatsJson, wasEmitted: (name: string) => boolean): StatsJson {
  if (done.has(json)) return json;
  done.add(json);
  json.errors = (json.errors ?? []).map(problemText);
  json.warnings = (json.warnings ?? []).map(problemText);
  if (json.publicPath === "auto") json.publicPath = "";
  if (json.assets) reshapeAssets(json, wasEmitted);
  if (json.modules) json.modules = ownModules(json.modules);
  for (const chunk of json.chunks ?? []) {
    chunk.files = [...chunk.files, ...(chunk.auxiliaryFiles ?? []).filter(isSourceMap)];
    chunk.size -= chunk.sizes?.runtime ?? 0;
    if (chunk.modules) chunk.modules = ownModules(chunk.modules);
  }
  for (const groups of [json.entrypoints, json.namedChunkGroups]) Object.values(groups ?? {}).forEach(reshapeGroup);
  for (const child of json.children ?? []) toOldJson(child, () => false);
  return json;
}

function problemText(problem: Problem | string): string {
  if (typeof problem === "string") return problem;
  const { chunkName, file, moduleName, loc, message, moduleTrace = [] } = problem;
  const trace = moduleTrace.map(({ originName, dependencies = [] }) =>
    [" @", originName, ...dependencies.map((dependency) => dependency.loc)].join(" "),
  );
  const place = moduleName && [moduleName, loc].filter(Boolean).join(" ");
  return [chunkName && `chunk ${chunkName}`, file, place, message, ...trace].filter(Boolean).join("\n");
}

/** webpack 5 files source maps and compressed copies under the asset that they belong to. */
function reshapeAssets(json: StatsJson, wasEmitted: (name: string) => boolean): void {
  const withRelated = (asset: AssetJson): AssetJson[] => {
    const related = Array.isArray(asset.related) ? (asset.related as AssetJson[]) : [];
    delete asset.related;
    return [asset, ...related.flatMap(withRelated)];
  };
  const unique = new Map((json.assets ?? []).flatMap(withRelated).map((asset) => [asset.name, asset]));
  json.assets = [...unique.values()].filter(({ name }) => name).sort((a, b) => (a.name < b.name ? -1 : 1));

  const maps = new Map<string, string[]>();
  const outsideChunks = new Set<string>();
  for (const asset of json.assets) {
    asset.emitted ||= wasEmitted(asset.name);
    if (isSourceMap(asset.name)) {
      asset.chunks = [...(asset.chunks ?? []), ...(asset.auxiliaryChunks ?? [])];
      asset.chunkNames = [...(asset.chunkNames ?? []), ...(asset.auxiliaryChunkNames ?? [])];
      for (const chunk of asset.chunkNames) maps.set(chunk, [...(maps.get(chunk) ?? []), asset.name]);
    } else if (asset.chunkNames?.length === 0) {
      outsideChunks.add(asset.name);
    }
  }

  // webpack 4 listed a chunk's source maps here, but not its images, and gave a single file as a string.
  const byChunk = Object.entries(json.assetsByChunkName ?? {}).flatMap(([chunk, listed]) => {
    const files = [...new Set([listed, maps.get(chunk) ?? []].flat())].filter((name) => !outsideChunks.has(name));
    return files.length === 0 ? [] : [[chunk, files.length === 1 ? files[0] : files] as const];
  });
  json.assetsByChunkName = Object.fromEntries(byChunk);
}

/** Without the runtime's modules, and without those that only appear inside a concatenated one. */
function ownModules(modules: ModuleJson[]): ModuleJson[] {
  const inner = new Set(modules.flatMap((module) => module.modules ?? []).map(({ identifier }) => identifier));
  return modules.filter(
    ({ identifier, moduleType, chunks }) =>
      identifier && moduleType !== "runtime" && !(inner.has(identifier) && !chunks?.length),
  );
}

function reshapeGroup(group: GroupJson): void {
  group.assets = [
    ...(group.assets ?? []).map(nameOf),
    ...(group.auxiliaryAssets ?? []).map(nameOf).filter(isSourceMap),
  ];
  for (const children of Object.values(group.children ?? {})) children.forEach(reshapeGroup);
}
