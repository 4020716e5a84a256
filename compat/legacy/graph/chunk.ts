import { oncePer } from "../../../support/memoize";
import { toNewPlaceholders } from "../../catalogue/placeholders";
import { isLentTemplate } from "../../config/defaults/chunk-filenames";
import { generationOf, rootOf } from "../generation";
import { fitModuleClass } from "../modules/classes";
import type { Member, Members } from "../scope/fit";
import { fit, method, property } from "../scope/fit";
import { snapshotList } from "../scope/list-view";
import { amended } from "../scope/overlay";
import { refusal, withRefusals } from "../scope/refuse";
import type { Scope } from "../scope/scope";
import { currentScope, peek } from "../scope/scope";
import type { Chunk, ChunkGroup, Compilation, Compiler, Data, Id, Module } from "../shapes";
import { filesMember } from "./chunk-files";
import { entryModuleOf } from "./entry-module";
import { leased } from "./leases";
import { connect, holds, modulesOf as membersOf, orders } from "./membership";
import { writtenAs } from "./merged";
import { chunkSignatures } from "./signatures";

/** Returns the function that fits a chunk of this compilation. */
export function chunkFitter(compilation: Compilation): (chunk: Chunk) => Chunk {
  const { compiler } = compilation;
  return fitterOf(generationOf(compiler) === "webpack4" ? withoutGraphs(rootOf(compiler)) : compilation);
}

/** A webpack 4 chunk needs nothing of its compilation, and must not keep it alive when a plugin caches the chunk. */
const withoutGraphs = oncePer((compiler: Compiler) => ({ compiler }) as Compilation);

const fitterOf = oncePer((compilation: Compilation): ((chunk: Chunk) => Chunk) => {
  const generation = generationOf(compilation.compiler);
  const restored = {
    ...webpack3Members(compilation),
    ...(generation !== "webpack4" && readingMembers(compilation)),
    ...(generation === "webpack5" && { ...graphMembers(compilation), ...chunkSignatures(compilation) }),
  };
  const shared = generation === "webpack4" ? restored : withRefusals("chunk", restored);
  const all = { ...shared, files: filesMember(compilation) };
  const { compiler } = compilation;
  const { files, ...others } = compiler.parentCompilation ? leased(rootOf(compiler), all, AFTER_ITS_BUILD) : all;
  // Between each chunk and its class, since webpack locks its own stand-ins and other compilers share the class.
  const layerOver = oncePer((prototype: Chunk) => {
    const layer = Object.create(prototype) as Chunk;
    fit(layer, generation === "rspack" ? { ...others, files } : others);
    return layer;
  });
  return oncePer((chunk: Chunk) => {
    Object.setPrototypeOf(chunk, layerOver(Object.getPrototypeOf(chunk) as Chunk));
    if (generation === "webpack5") fit(chunk, { files, filenameTemplate: FILENAME_TEMPLATE });
    // Before Rspack 1.5 a chunk has this field itself, in some releases locked, and it would hide the layer's.
    if (generation !== "rspack" || !Object.prototype.hasOwnProperty.call(chunk, "files")) return chunk;
    const readFiles = (scope = currentScope()): unknown =>
      scope ? peek(() => files.get(chunk, scope, () => chunk.files)) : chunk.files;
    return amended(chunk, { files: readFiles });
  });
});

const AFTER_ITS_BUILD: Members<Chunk> = {
  files: property((_chunk, _scope, real) => [...(real() as Iterable<string>)]),
};

const FILENAME_TEMPLATE = property<Chunk>(
  (chunk, _scope, real) => (isLentTemplate(chunk, real()) ? undefined : real()),
  (_chunk, template, _scope, setReal) => setReal(toNewPlaceholders(template)),
);

function modulesOf(chunk: Chunk, compilation: Compilation): Module[] {
  const modules = membersOf(chunk, compilation);
  if (generationOf(compilation.compiler) === "rspack") for (const module of modules) fitModuleClass(module, "rspack");
  return modules;
}

function webpack3Members(compilation: Compilation): Members<Chunk> {
  const generation = generationOf(compilation.compiler);
  const move = (chunk: Chunk, scope: Scope, added: Module[], removed: Module[]): void => {
    if (generation === "rspack") throw refusal(scope, "a write to chunk.modules", "optimization.splitChunks");
    for (const [modules, isMember] of [[removed, false] as const, [added, true] as const]) {
      for (const module of modules) {
        if (generation === "webpack5") connect(compilation, chunk, module, isMember);
        else linkOnWebpack4(chunk, module, isMember);
      }
    }
  };
  const setModules = (chunk: Chunk, modules: Iterable<Module>, scope: Scope): void => {
    const wanted = new Set(modules);
    move(
      chunk,
      scope,
      [...wanted],
      modulesOf(chunk, compilation).filter((module) => !wanted.has(module)),
    );
  };
  const fromGroups = (name: string, pick: (group: ChunkGroup) => Iterable<unknown>): Member<Chunk> =>
    property((chunk, scope) =>
      snapshotList(new Set([...chunk.groupsIterable].flatMap((group) => [...pick(group)])), () => {
        throw refusal(scope, `a write to chunk.${name}`, "the chunk's groups");
      }),
    );
  const chunksIn = (groups: Iterable<ChunkGroup>): Chunk[] =>
    [...groups].flatMap((group) => group.chunks).map(chunkFitter(compilation));

  return {
    modules: property(
      (chunk, scope) => snapshotList(modulesOf(chunk, compilation), move.bind(undefined, chunk, scope)),
      setModules,
    ),
    ...(generation !== "webpack4" && {
      setModules: method<Chunk>((chunk, scope) => (modules: Module[]) => setModules(chunk, modules, scope)),
    }),
    forEachModule: method((chunk) => (visit: (module: Module) => void) => modulesOf(chunk, compilation).forEach(visit)),
    mapModules: method((chunk) => (map: (module: Module) => unknown) => Array.from(modulesOf(chunk, compilation), map)),
    isInitial: method((chunk) => () => chunk.canBeInitial()),
    initial: property((chunk) => chunk.canBeInitial()),
    entry: property((chunk) => chunk.hasRuntime()),
    chunks: fromGroups("chunks", (group) => chunksIn(group.childrenIterable ?? [])),
    parents: fromGroups("parents", (group) => chunksIn(group.parentsIterable ?? [])),
    blocks: fromGroups("blocks", (group) => group.blocksIterable ?? []),
    entrypoints: fromGroups("entrypoints", (group) => (group.isInitial() ? [group] : [])),
    origins: fromGroups("origins", (group) => group.origins.map((origin) => ({ name: group.name, ...origin }))),
  };
}

function linkOnWebpack4(chunk: Chunk, module: Module, isMember: boolean): void {
  if (!isMember) return void chunk.removeModule(module);
  chunk.addModule(module);
  (module as Module & { addChunk(chunk: Chunk): unknown }).addChunk(chunk);
}

function readingMembers(compilation: Compilation): Members<Chunk> {
  const modules = (chunk: Chunk): Module[] => modulesOf(chunk, compilation);
  return {
    modulesIterable: property((chunk) => new Set(modules(chunk))),
    getModules: method((chunk) => () => modules(chunk)),
    getNumberOfModules: method((chunk) => () => modules(chunk).length),
    isEmpty: method((chunk) => () => modules(chunk).length === 0),
    containsModule: method((chunk) => (module: Module) => modules(chunk).includes(module)),
    getModulesIdent: method(
      (chunk) => () =>
        modules(chunk)
          .map((module) => `${module.identifier()}#`)
          .sort()
          .join(""),
    ),
    entryModule: property((chunk) => entryModuleOf(chunk, compilation)),
    hasEntryModule: method((chunk) => () => compilation.chunkGraph.getNumberOfEntryModules(chunk) > 0),
  };
}

function graphMembers(compilation: Compilation): Members<Chunk> {
  const graph = (): Compilation["chunkGraph"] => compilation.chunkGraph;
  return {
    entryModule: property(
      (chunk) => entryModuleOf(chunk, compilation),
      (chunk, module: Module | undefined) => {
        graph().disconnectEntries(chunk);
        if (module) graph().connectChunkAndEntryModule(chunk, module, [...chunk.groupsIterable][0]);
      },
    ),
    containsModule: method((chunk) => (module: Module) => holds(compilation, chunk, module)),
    sortModules: method((chunk) => (order?: (a: Module, b: Module) => number) => {
      orders.set(
        chunk,
        order ?? ((a, b) => (String(graph().getModuleId(a)) < String(graph().getModuleId(b)) ? -1 : 1)),
      );
    }),
    addModule: method((chunk) => (module: Module) => connect(compilation, chunk, module, true)),
    removeModule: method((chunk) => (module: Module) => connect(compilation, chunk, module, false)),
    moveModule: method((chunk) => (module: Module, other: Chunk) => {
      connect(compilation, chunk, module, false);
      connect(compilation, other, module, true);
    }),
    remove: method((chunk) => () => {
      graph().disconnectChunk(chunk);
      chunk.disconnectFromGroups();
    }),
    canBeIntegrated: method((chunk) => (other: Chunk) => graph().canChunksBeIntegrated(chunk, other)),
    integrate: method((chunk) => (other: Chunk) => {
      if (!graph().canChunksBeIntegrated(chunk, other)) return false;
      graph().integrateChunks(chunk, other);
      return true;
    }),
    size: method(
      (chunk) =>
        (options: Data = {}) =>
          graph().getChunkSize(chunk, options),
    ),
    modulesSize: method((chunk) => () => graph().getChunkModulesSize(chunk)),
    integratedSize: method((chunk) => (other: Chunk, options: Data = {}) => {
      return graph().canChunksBeIntegrated(chunk, other) && graph().getIntegratedChunksSize(chunk, other, options);
    }),
    compareTo: method((chunk) => (other: Chunk) => graph().compareChunks(chunk, other)),
    hasModuleInGraph: method(
      (chunk) =>
        (...filters: unknown[]) =>
          graph().hasModuleInGraph(chunk, ...filters),
    ),
    getChunkModuleMaps: method((chunk) => (filter: (module: Module) => boolean) => {
      const maps = { id: {} as Record<string, Id[]>, hash: {} as Record<string, string> };
      for (const lazy of chunk.getAllAsyncChunks()) {
        for (const module of modulesOf(lazy, compilation).filter((each) => filter(each))) {
          if (writtenAs(module, compilation) !== module) continue;
          const id = graph().getModuleId(module);
          (maps.id[String(lazy.id)] ??= []).push(id);
          maps.hash[String(id)] = graph().getRenderedModuleHash(module, lazy.runtime);
        }
      }
      return maps;
    }),
  };
}
