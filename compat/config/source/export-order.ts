// webpack 5 sorts a module's exports by name, which shows wherever code goes through the whole namespace.
import { sourceClasses } from "../../assets/sources";
import { TAP_NAME } from "../../bundler/listen";
import type { Compiler, Hook, Source } from "../../bundler/shapes";
import { onCompilation } from "../helpers";
import type { Behaviour, Data } from "../shapes";

interface Dependency {
  type: string;
  name?: string | null;
  getReferencedExports(graph: Graph, runtime: undefined): (string[] | { name: string[] })[];
}

interface EsModule {
  dependencies: Dependency[];
  exportsArgument: string;
  /** The one whose exports a concatenated module has. */
  rootModule?: EsModule;
  getConcatenationBailoutReason?(context: unknown): string | undefined;
}

interface Graph {
  getModule(dependency: Dependency): EsModule | null;
  getIncomingConnections(module: EsModule): Iterable<{ dependency?: Dependency; originModule?: EsModule | null }>;
  getProvidedExports(module: EsModule): string[] | true | null;
  getExportInfo(module: EsModule, name: string): { canMangleUse?: boolean };
  getReadOnlyExportInfo(module: EsModule, name: string): { getUsedName(name: string, runtime: unknown): unknown };
}

interface Compilation {
  modules: Iterable<EsModule>;
  moduleGraph: Graph;
  chunkGraph: { getChunkModulesIterable(chunk: object): Iterable<EsModule> };
}

const REEXPORT = "harmony export imported specifier";
/** The order in which webpack 4 defined them in a module that it did not concatenate. */
const KINDS = ["harmony export specifier", REEXPORT, "harmony export expression"];

/** The module fills an object of its own, and its importers get one whose keys were made in order. Tests stub `default`. */
const inOrder = (exports: string, names: string[]): string =>
  `${exports} = (function (shown, own) { ${JSON.stringify(names)}.forEach(function (key) { ` +
  'var open = key === "default"; Object.defineProperty(shown, key, { enumerable: true, configurable: open, ' +
  "get: function () { return own[key]; }, set: open ? function (value) { own[key] = value; } : void 0 }); }); " +
  `__webpack_require__.r(shown); return own; })(${exports}, {});\n`;

export const exportOrder: Behaviour = {
  id: "export-order",
  beforePlugins(build) {
    const { javascript } = Reflect.get(build.compiler, "webpack") as {
      javascript: { JavascriptModulesPlugin: { getCompilationHooks(compilation: object): Record<string, Hook> } };
    };
    const { ConcatSource } = sourceClasses(build.compiler as unknown as Compiler);
    const keptApart = new Set<EsModule>();

    onCompilation(build, (given) => {
      const compilation = given as unknown as Compilation;
      const orders = new Map<EsModule, string[]>();
      given.hooks.optimizeDependencies.tap({ name: TAP_NAME, stage: -Infinity }, () => {
        const isConcatenated = Boolean(build.options.optimization.concatenateModules);
        for (const module of compilation.modules) {
          const names = unsortedExportsOf(module, compilation.moduleGraph, isConcatenated);
          const users = names ? namespaceUsersOf(module, compilation) : [];
          if (!names || users.length === 0) continue;
          orders.set(module, names);
          // With shortened names, newer releases build a second, sorted namespace in the importer.
          for (const name of names) compilation.moduleGraph.getExportInfo(module, name).canMangleUse = false;
          if (!users.some(({ type }) => type.startsWith("harmony"))) continue;
          // Inside its importer, the module would have no exports object for us to replace.
          module.getConcatenationBailoutReason = () => "The order of its exports is kept";
          keptApart.add(module);
        }
      });
      given.hooks.afterOptimizeChunkModules.tap(TAP_NAME, () => {
        for (const module of keptApart) delete module.getConcatenationBailoutReason;
        keptApart.clear();
      });

      const orderOf = (module: EsModule): string[] | undefined => orders.get(module.rootModule ?? module);
      const hooks = javascript.JavascriptModulesPlugin.getCompilationHooks(given);
      hooks.chunkHash.tap(TAP_NAME, (chunk: object, hash: { update(text: string): void }) => {
        if (orders.size === 0) return;
        const inChunk = Array.from(compilation.chunkGraph.getChunkModulesIterable(chunk), orderOf);
        for (const names of inChunk.filter(Boolean).map(String).sort()) hash.update(names);
      });
      // Last, so that a devtool has the source that webpack has cached.
      const last = { name: TAP_NAME, stage: Infinity };
      hooks.renderModuleContent.tap(last, (source: Source, module: EsModule, { chunk }: { chunk?: Data }) => {
        const names = orderOf(module);
        const hasItsName = (name: string): boolean =>
          compilation.moduleGraph.getReadOnlyExportInfo(module, name).getUsedName(name, chunk?.runtime) === name;
        if (!names?.every(hasItsName)) return source;
        build.reliedOn("the order of a namespace's keys");
        return new ConcatSource(inOrder(module.exportsArgument, names), source);
      });
    });
  },
};

function unsortedExportsOf(module: EsModule, graph: Graph, isConcatenated: boolean): string[] | undefined {
  if (module.exportsArgument !== "__webpack_exports__") return undefined;
  const provided = graph.getProvidedExports(module);
  if (!Array.isArray(provided) || provided.length < 2) return undefined;
  const names = [...new Set(declaredExportsOf(module, graph, isConcatenated, new Set()))];
  const isSorted = names.every((name, index) => index === 0 || names[index - 1] < name);
  return isSorted || names.length !== provided.length ? undefined : names;
}

function declaredExportsOf(module: EsModule, graph: Graph, isConcatenated: boolean, seen: Set<EsModule>): string[] {
  seen.add(module);
  const declared = module.dependencies.filter(({ type }) => KINDS.includes(type));
  if (!isConcatenated) declared.sort((a, b) => KINDS.indexOf(a.type) - KINDS.indexOf(b.type));
  return declared.flatMap((dependency) => {
    if (dependency.name || dependency.type !== REEXPORT) return dependency.name ?? "default";
    const source = graph.getModule(dependency);
    if (!source || seen.has(source)) return [];
    return declaredExportsOf(source, graph, true, seen).filter((name) => name !== "default");
  });
}

/** None for an entry, whose exports object may be the bundle's own. */
function namespaceUsersOf(module: EsModule, compilation: Compilation): Dependency[] {
  const connections = [...compilation.moduleGraph.getIncomingConnections(module)];
  if (connections.some(({ originModule }) => !originModule)) return [];
  const takesAll = (dependency: Dependency): boolean =>
    dependency
      .getReferencedExports(compilation.moduleGraph, undefined)
      .some((used) => (Array.isArray(used) ? used : used.name).length === 0);
  return connections.flatMap(({ dependency }) => (dependency && takesAll(dependency) ? [dependency] : []));
}
