// What the legacy layer touches beyond compat/shapes.ts. Unless a comment says otherwise, these are webpack 5's.
import type { SourceClasses } from "../assets/sources";
import type * as base from "../bundler/shapes";
import type { Fn } from "./scope/scope";
import type { SetLike } from "./scope/set-backing";

export type Id = string | number | null;
export type Data = Record<string, unknown>;
export type Hooks = Record<string, CallableHook>;

export interface Interceptor {
  register?(tap: base.Tap): base.Tap | undefined;
  call?: Fn;
  context?: boolean;
}

export interface CallableHook extends base.Hook {
  name?: string;
  _args?: string[];
  interceptors?: Interceptor[];
  call?: Fn;
  callAsync?: Fn;
  promise?: Fn;
  intercept?(interceptor: Interceptor): void;
  isUsed?(): boolean;
}

export interface Dependency {
  type?: string;
  request?: string;
  loc?: unknown;
  constValue?: unknown;
}

export interface Block {
  dependencies: Dependency[];
  blocks: Block[];
  parent?: Block;
}

export interface Module extends base.Module, Block {
  modules?: Module[];
  needId?: boolean;
  loaders?: { loader: string }[];
  buildMeta?: Data;
  buildInfo?: Data & { fileDependencies?: Iterable<string>; hash?: string };
  _source?: base.Source | null;
  presentationalDependencies?: Dependency[];
  /** webpack 4. */
  chunksIterable: Iterable<Chunk>;
  getErrors(): Iterable<Error> | undefined;
  getWarnings(): Iterable<Error> | undefined;
  addPresentationalDependency(dependency: object): void;
  addError(error: Error): void;
  addWarning(warning: Error): void;
  clearWarningsAndErrors(): void;
  isOptional(graph: ModuleGraph): boolean;
  codeGeneration(context: Data): { sources: Map<string, base.Source> };
}

export interface Chunk extends base.Chunk {
  ids: Id[] | null;
  hash?: string;
  renderedHash?: string;
  runtime?: unknown;
  auxiliaryFiles?: Set<string>;
  groupsIterable: Iterable<ChunkGroup>;
  modulesIterable: Iterable<Module>;
  canBeInitial(): boolean;
  hasRuntime(): boolean;
  disconnectFromGroups(): void;
  getAllAsyncChunks(): Iterable<Chunk>;
  /** webpack 4. */
  addModule(module: Module): unknown;
  removeModule(module: Module): unknown;
}

export interface ChunkGroup {
  name?: string;
  chunks: Chunk[];
  origins: Data[];
  parentsIterable: Iterable<ChunkGroup>;
  childrenIterable: Iterable<ChunkGroup>;
  blocksIterable: Iterable<Block>;
  isInitial(): boolean;
  getRuntimeChunk?(): Chunk | null;
  getModulePreOrderIndex(module: Module): number | undefined;
  getModulePostOrderIndex(module: Module): number | undefined;
  setModulePreOrderIndex(module: Module, index: number): void;
  setModulePostOrderIndex(module: Module, index: number): void;
}

export interface Connection {
  module: Module | null;
  originModule: Module | null;
  dependency: Dependency | null;
  explanation?: string;
}

type ModuleField<Name extends string, Value> = Record<`get${Name}`, (module: Module) => Value | null> &
  Record<`set${Name}`, (module: Module, value: Value) => void>;

export interface ModuleGraph
  extends
    ModuleField<"Issuer", Module>,
    ModuleField<"Depth" | "PreOrderIndex" | "PostOrderIndex", number>,
    ModuleField<"Profile", unknown> {
  getModule(dependency: Dependency): Module | null;
  getParentModule(dependency: Dependency): Module | undefined;
  getParentBlock(dependency: Dependency): Block | undefined;
  getIncomingConnections(module: Module): Iterable<Connection>;
  getOutgoingConnections(module: Module): Iterable<Connection>;
  updateModule(dependency: Dependency, module: Module): void;
  getUsedExports(module: Module, runtime: undefined): Iterable<string> | boolean | null;
  getProvidedExports(module: Module): string[] | true | null;
  isExportProvided(module: Module, name: string): boolean | null;
  getExportsInfo(module: Module): {
    getUsedName(name: string, runtime: undefined): unknown;
    setUsedInUnknownWay(runtime: undefined): void;
    ownedExports: Iterable<{ canInlineProvide?: unknown }>;
  };
  getOptimizationBailout(module: Module): unknown[];
}

export interface ChunkGraph {
  getChunkModules(chunk: Chunk): Module[];
  getChunkEntryModulesIterable(chunk: Chunk): Iterable<Module>;
  getNumberOfEntryModules(chunk: Chunk): number;
  getModuleChunks(module: Module): Chunk[];
  getNumberOfModuleChunks(module: Module): number;
  getModuleRuntimes(module: Module): Iterable<unknown>;
  getModuleId(module: Module): Id;
  setModuleId(module: Module, id: Id): void;
  hasModuleHashes(module: Module, runtime: unknown): boolean;
  getModuleHash(module: Module, runtime: unknown): string;
  getRenderedModuleHash(module: Module, runtime: unknown): string;
  isModuleInChunk(module: Module, chunk: Chunk): boolean;
  isEntryModule(module: Module): boolean;
  connectChunkAndModule(chunk: Chunk, module: Module): void;
  disconnectChunkAndModule(chunk: Chunk, module: Module): void;
  connectChunkAndEntryModule(chunk: Chunk, module: Module, group: ChunkGroup | undefined): void;
  disconnectEntries(chunk: Chunk): void;
  disconnectChunk(chunk: Chunk): void;
  canChunksBeIntegrated(chunk: Chunk, other: Chunk): boolean;
  integrateChunks(chunk: Chunk, other: Chunk): void;
  getChunkSize(chunk: Chunk, options?: Data): number;
  getChunkModulesSize(chunk: Chunk): number;
  getIntegratedChunksSize(chunk: Chunk, other: Chunk, options?: Data): number;
  compareChunks(chunk: Chunk, other: Chunk): number;
  hasModuleInGraph(chunk: Chunk, ...filters: unknown[]): boolean;
  getBlockChunkGroup(block: Block): ChunkGroup | undefined;
}

export interface Compilation extends base.ModernCompilation {
  hooks: Hooks & base.ModernCompilation["hooks"];
  compiler: Compiler;
  options: Options;
  params?: Data;
  chunks: SetLike<Chunk>;
  modules: SetLike<Module>;
  children: Compilation[];
  chunkGroups: ChunkGroup[];
  entries: Map<string, { dependencies: Dependency[] }>;
  entrypoints: Map<string, ChunkGroup>;
  moduleGraph: ModuleGraph;
  chunkGraph: ChunkGraph;
  builtModules?: WeakSet<Module>;
  assetsInfo?: Map<string, base.AssetInfo & { minimized?: boolean }>;
  additionalChunkAssets?: string[];
  emittedAssets?: Set<string>;
  comparedForEmitAssets?: Set<string>;
  runtimeTemplate: unknown;
  dependencyTemplates: unknown;
  mainTemplate?: { hooks: Hooks };
  chunkTemplate?: { hooks: Hooks };
  moduleTemplates?: Record<string, { hooks: Hooks }>;
  addChunk?: (name?: string) => Chunk;
  patchChunksAfterReasonRemoval: (module: Module, chunk: Chunk) => void;
  addModuleChain(context: string, dependency: Dependency, callback: base.Callback): void;
  getModule?(module: Module): Module | undefined;
  getPath(path: string, data?: Data): string;
  getAssetPath(path: unknown, data: Data): string;
  getAssetPathWithInfo(path: unknown, data: Data): unknown;
  getStats(): base.Stats;
}

export interface Options extends base.CompilerOptions, Data {
  output: Data;
}

export interface Resolver extends base.Tapable {
  hooks: Hooks;
  ensureHook(name: string): CallableHook;
  resolve(...args: unknown[]): unknown;
}

export interface ResolverFactory extends base.Tapable {
  get(type: string, options?: Data): Resolver;
}

export interface Compiler extends base.Compiler {
  hooks: Hooks;
  options: Options;
  outputPath: string;
  cache: { hooks: Hooks };
  parentCompilation?: Compilation;
  resolverFactory: ResolverFactory;
  inputFileSystem?: { purge?(paths: string[]): void } | null;
  watching?: { startTime?: number | null; invalidate(callback?: unknown): void };
  fileTimestamps?: Map<string, unknown>;
  contextTimestamps?: Map<string, unknown>;
}

export interface PluginPrototype {
  apply: (this: object, compiler: Compiler) => void;
}

interface HasCompilationHooks {
  getCompilationHooks(compilation: Compilation): Hooks;
}

/** The exports of webpack 5. */
export interface Webpack {
  sources?: SourceClasses;
  NormalModule: HasCompilationHooks & { prototype: Module };
  HotModuleReplacementPlugin: { getParserHooks(parser: object): Hooks };
  Template: Record<"indent" | "prefix" | "asString", (...args: unknown[]) => string>;
  ProvidePlugin: new (definitions: Data) => { apply(compiler: Compiler): void };
  dependencies: { ConstDependency: new (code: string, at: number, requirements: string[]) => object };
  javascript: { JavascriptModulesPlugin: HasCompilationHooks };
  util: { serialization: { NOT_SERIALIZABLE: Error; registerNotSerializable(kind: unknown): void } };
  config: {
    getNormalizedWebpackOptions(config: Data): Options;
    applyWebpackOptionsDefaults(options: Options): void;
  };
}
