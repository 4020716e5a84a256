import { sourceClasses } from "../../assets/sources";
import { filesOf, foldersOf } from "../../bundler/module-files";
import type { Source } from "../../bundler/shapes";
import { wasRestored } from "../cache/modules";
import { generationOf, webpackOf } from "../generation";
import { compilationOf } from "../graph/compilations";
import { connect } from "../graph/membership";
import { holdersOf, writtenAs } from "../graph/merged";
import type { Member, Members } from "../scope/fit";
import { method, property } from "../scope/fit";
import { ListView, refill, snapshotList } from "../scope/list-view";
import { refusal, refusalBefore } from "../scope/refuse";
import type { Scope } from "../scope/scope";
import { peek } from "../scope/scope";
import type { Block, Chunk, Compilation, Connection, Dependency, Id, Module } from "../shapes";
import { providedExportsOf } from "./provided-exports";

type Read<Value> = (module: Module, compilation: Compilation, scope: Scope) => Value;

const graphField = <Value>(
  read: Read<unknown>,
  write?: (module: Module, c: Compilation, value: Value) => void,
): Member<Module> =>
  property(
    (module, scope) => read(module, compilationOf(module, scope), scope),
    write && ((module, value, scope) => write(module, compilationOf(module, scope), value)),
  );

const graphMethod = (create: Read<(...args: never[]) => unknown>): Member<Module> =>
  method((module, scope) => create(module, compilationOf(module, scope), scope));

function chunksOf(module: Module, scope: Scope): Chunk[] {
  const compilation = compilationOf(module, scope);
  if (generationOf(compilation.compiler) === "webpack4") return [...module.chunksIterable];
  const own = (each: Module): Chunk[] => [...compilation.chunkGraph.getModuleChunks(each)];
  const holders = holdersOf(module, compilation);
  return holders ? [...new Set([module, ...holders].flatMap(own))] : own(module);
}

type Visit = (chunk: Chunk) => unknown;

/** Not a `method`, since leaving the scope and coming back for each chunk would cost more than the work. */
const overChunks = (walk: (chunks: Chunk[], visit: Visit) => unknown): Member<Module> =>
  property(
    (module, scope) => (visit: Visit) =>
      walk(
        peek(() => chunksOf(module, scope)),
        visit,
      ),
  );

const fromBuildInfo = (name: string): Member<Module> =>
  property(
    (module) => module.buildInfo?.[name],
    (module, value) => ((module.buildInfo ??= {})[name] = value),
  );

/** What webpack 4 had already dropped. */
export const WEBPACK_3_MODULE: Members<Module> = {
  chunks: property((module, scope) =>
    snapshotList(chunksOf(module, scope), () => {
      throw refusal(scope, "a write to module.chunks", "chunkGraph.connectChunkAndModule()");
    }),
  ),
  forEachChunk: overChunks((chunks, visit) => chunks.forEach(visit)),
  mapChunks: overChunks((chunks, map) => Array.from(chunks, map)),
  fileDependencies: property(filesOf),
  contextDependencies: property(foldersOf),
  meta: property(
    (module) => module.buildMeta,
    (module, value) => (module.buildMeta = value),
  ),
  assets: property((module) => module.buildInfo && (module.buildInfo.assets ??= {}), fromBuildInfo("assets").set),
  cacheable: fromBuildInfo("cacheable"),
};

const toReason = ({ originModule, dependency, explanation }: Connection): object => ({
  module: originModule ?? null,
  dependency: dependency ?? null,
  explanation,
});

function usedExportsOf(module: Module, { moduleGraph }: Compilation): string[] | boolean | null {
  const used = moduleGraph.getUsedExports(module, undefined);
  return typeof used === "object" && used ? [...used] : used;
}

/** The one write that webpack 5 can follow: `true`, which turns tree shaking off for the module. */
function keepAllExports(module: Module, { moduleGraph }: Compilation, used: unknown): void {
  if (used === true) moduleGraph.getExportsInfo(module).setUsedInUnknownWay(undefined);
}

/** A module has a hash for each runtime that it is in. */
function hashOf(kind: "getModuleHash" | "getRenderedModuleHash"): Member<Module> {
  return graphField((given, compilation) => {
    const { chunkGraph } = compilation;
    const module = writtenAs(given, compilation);
    const [runtime] = chunkGraph.getModuleRuntimes(module);
    return chunkGraph.hasModuleHashes(module, runtime) ? chunkGraph[kind](module, runtime) : undefined;
  });
}

function problems(kind: "errors" | "warnings"): Member<Module> {
  const store = (module: Module, list: Error[]): void => {
    const all = { errors: [...(module.getErrors() ?? [])], warnings: [...(module.getWarnings() ?? [])], [kind]: list };
    module.clearWarningsAndErrors();
    for (const error of all.errors) module.addError(error);
    for (const warning of all.warnings) module.addWarning(warning);
  };
  const read = (module: Module): Iterable<Error> =>
    (kind === "errors" ? module.getErrors() : module.getWarnings()) ?? [];
  return property(
    (module) =>
      new ListView<Error>({ load: (list) => refill(list, read(module)), store: (list) => store(module, list) }).array,
    store,
  );
}

export function hasDependencies(block: Block, filter: (dependency: Dependency) => boolean = () => true): boolean {
  return block.dependencies.some((each) => filter(each)) || block.blocks.some((each) => hasDependencies(each, filter));
}

function generatedSource(module: Module, compilation: Compilation): Source | undefined {
  const { dependencyTemplates, runtimeTemplate, moduleGraph, chunkGraph } = compilation;
  const context = { compilation, dependencyTemplates, runtimeTemplate, moduleGraph, chunkGraph, runtimes: [] };
  try {
    const { sources } = module.codeGeneration(context);
    return sources.get("javascript") ?? [...sources.values()][0];
  } catch (error) {
    // What a concatenated module imports has no id to write. A chunk that a plugin made may still hold the module.
    if (chunkGraph.getNumberOfModuleChunks(module) > 0 || !module._source) throw error;
    const { CachedSource } = sourceClasses(compilation.compiler);
    return new CachedSource(module._source);
  }
}

const needingGraphs = (name: string, read: Read<unknown>): Member<Module> =>
  graphField((module, compilation, scope) => {
    if (!compilation.moduleGraph?.getIncomingConnections) throw refusalBefore("Rspack 1.3", scope, `module.${name}`);
    return read(module, compilation, scope);
  });

const readOnly = (name: string, read: Read<unknown>): Member<Module> => ({
  ...needingGraphs(name, read),
  set(_module, _value, scope) {
    throw refusal(scope, `a write to module.${name}`, "the optimization options");
  },
});

/** The part that Rspack's graphs can answer too. */
export const READ_ONLY_MODULE: Members<Module> = {
  ...WEBPACK_3_MODULE,
  id: readOnly("id", (module, { chunkGraph }) => chunkGraph.getModuleId(module) ?? null),
  issuer: readOnly("issuer", (module, { moduleGraph }) => moduleGraph.getIssuer(module) ?? null),
  reasons: needingGraphs("reasons", (module, { moduleGraph }) =>
    Array.from(moduleGraph.getIncomingConnections(module), toReason),
  ),
  chunksIterable: property((module, scope) => new Set(chunksOf(module, scope))),
  getChunks: method((module, scope) => () => chunksOf(module, scope)),
  getNumberOfChunks: method((module, scope) => () => chunksOf(module, scope).length),
  isInChunk: method((module, scope) => (chunk: Chunk) => chunksOf(module, scope).includes(chunk)),
  hasEqualsChunks: method((module, scope) => (other: Module) => {
    const [own, others] = [chunksOf(module, scope), chunksOf(other, scope)];
    return own.length === others.length && own.every((chunk) => others.includes(chunk));
  }),
  variables: property(() => []),
  hasDependencies: method((module) => hasDependencies.bind(undefined, module)),
};

export const WEBPACK_4_MODULE: Members<Module> = {
  ...READ_ONLY_MODULE,
  id: graphField<Id>(
    (module, compilation) => compilation.chunkGraph.getModuleId(writtenAs(module, compilation)),
    (module, { chunkGraph }, id) => (id === "" ? (module.needId = false) : chunkGraph.setModuleId(module, id)),
  ),
  ...Object.fromEntries(
    Object.entries({
      issuer: "Issuer",
      depth: "Depth",
      profile: "Profile",
      index: "PreOrderIndex",
      index2: "PostOrderIndex",
    } as const).map(([name, field]) => [
      name,
      graphField<never>(
        (module, { moduleGraph }) => moduleGraph[`get${field}`](module) ?? (name === "profile" ? undefined : null),
        (module, { moduleGraph }, value) => moduleGraph[`set${field}`](module, value),
      ),
    ]),
  ),
  hash: hashOf("getModuleHash"),
  renderedHash: hashOf("getRenderedModuleHash"),
  built: graphField((module, compilation) => compilation.builtModules?.has(module) || wasRestored(module, compilation)),
  prefetched: graphField((module, { moduleGraph }) =>
    [...moduleGraph.getIncomingConnections(module)].some(({ dependency }) => dependency?.type === "prefetch"),
  ),
  buildTimestamp: property((module) => (module.buildInfo?.snapshot as { startTime?: number } | undefined)?.startTime),
  optional: graphField((module, { moduleGraph }) => module.isOptional(moduleGraph)),
  optimizationBailout: graphField((module, { moduleGraph }) => moduleGraph.getOptimizationBailout(module)),
  usedExports: graphField(usedExportsOf, keepAllExports),
  used: graphField((module, compilation) => {
    if (usedExportsOf(module, compilation) === null) return null;
    return compilation.chunkGraph.getNumberOfModuleChunks(module) > 0 || usedExportsOf(module, compilation) !== false;
  }, keepAllExports),
  addVariable: graphMethod(
    (module, { compiler }, scope) =>
      (name: string, expression: string, dependencies: unknown[] = []) => {
        if (dependencies.length > 0) throw refusal(scope, "module.addVariable with dependencies", "ProvidePlugin");
        const { ConstDependency } = webpackOf(compiler).dependencies;
        module.addPresentationalDependency(
          new ConstDependency(`var ${name} = ${expression};`, 0, ["__webpack_require__", "module"]),
        );
      },
  ),
  providedExports: graphField(providedExportsOf),
  isProvided: graphMethod(
    (module, { moduleGraph }) =>
      (name: string) =>
        moduleGraph.isExportProvided(module, name),
  ),
  isUsed: graphMethod((module, compilation) => (name?: string) => {
    if (!name) return usedExportsOf(module, compilation) !== false;
    return compilation.moduleGraph.getExportsInfo(module).getUsedName(name, undefined);
  }),
  isEntryModule: graphMethod(
    (module, { chunkGraph }) =>
      () =>
        chunkGraph.isEntryModule(module),
  ),
  addChunk: graphMethod((module, compilation) => (chunk: Chunk) => connect(compilation, chunk, module, true)),
  removeChunk: graphMethod((module, compilation) => (chunk: Chunk) => connect(compilation, chunk, module, false)),
  errors: problems("errors"),
  warnings: problems("warnings"),
  source: graphMethod((module, compilation) => () => generatedSource(module, compilation)),
};
