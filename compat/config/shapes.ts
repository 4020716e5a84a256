import type { Data } from "../../support/plain-data";
import type { Compilation as AnyCompilation, Compiler as AnyCompiler, Hook } from "../bundler/shapes";
import type { BehaviourId } from "../catalogue/behaviours";

export type { Data };
export type Fn = (...args: unknown[]) => unknown;
export type Id = string | number | null;

/** A config in which each of these sections is there. */
export interface Options extends Data {
  mode?: string;
  output: Data;
  module: Data;
  optimization: Data;
  resolve: Data;
  resolveLoader: Data;
}

export interface HookMap {
  for(key: string): Hook;
}

export interface Dependency {
  type: string;
  weak?: boolean;
  /** The export that an import reads, and the members of that. */
  ids?: string[];
}

/** A module, or the part of one that is loaded later. */
export interface Block {
  dependencies: Dependency[];
  blocks: Block[];
}

export interface Module extends Block {
  type: string;
  resource?: string;
  buildMeta?: Data;
  factoryMeta?: Data;
  identifier(): string;
  size(): number;
  chunkCondition(chunk: Chunk, compilation: Compilation): boolean;
  nameForCondition(): string | null;
  getWarnings(): Iterable<Error> | undefined;
  addError(error: Error): void;
  addDependency(dependency: object): void;
  addPresentationalDependency(dependency: object): void;
}

export interface ChunkGroup {
  chunks: Chunk[];
  parentsIterable: Iterable<ChunkGroup>;
  isInitial(): boolean;
  remove(): void;
}

export interface Chunk {
  id: Id;
  ids: Id[] | null;
  name?: string | null;
  files: Set<string>;
  filenameTemplate?: unknown;
  chunkReason?: string;
  split(part: Chunk): void;
  groupsIterable: Iterable<ChunkGroup>;
  getNumberOfGroups(): number;
  hasRuntime(): boolean;
  canBeInitial(): boolean;
}

export interface ChunkGraph {
  getChunkModules(chunk: Chunk): Module[];
  getModuleChunks(module: Module): Chunk[];
  getModuleId(module: Module): Id;
  getNumberOfEntryModules(chunk: Chunk): number;
  getNumberOfModuleChunks(module: Module): number;
  connectChunkAndModule(chunk: Chunk, module: Module): void;
  disconnectChunkAndModule(chunk: Chunk, module: Module): void;
  integrateChunks(kept: Chunk, other: Chunk): void;
  disconnectEntries(chunk: Chunk): void;
  disconnectChunk(chunk: Chunk): void;
}

export interface ModuleGraph {
  getModule(dependency: Dependency): Module | null;
  getIncomingConnections(module: Module): Iterable<{ dependency?: Dependency | null }>;
}

export interface Compilation extends Pick<AnyCompilation, "errors" | "warnings" | "assets"> {
  hooks: Record<string, Hook>;
  compiler: Compiler;
  outputOptions: Data;
  modules: Set<Module>;
  chunks: Set<Chunk>;
  chunkGraph: ChunkGraph;
  moduleGraph: ModuleGraph;
  addChunk(name?: string): Chunk;
  addRuntimeModule(chunk: Chunk, module: object): void;
  chunkGroups: ChunkGroup[];
  namedChunks: Map<string, Chunk>;
  namedChunkGroups: Map<string, ChunkGroup>;
  entrypoints: Map<string, ChunkGroup>;
  entries: Map<string, unknown>;
  assetsInfo: Map<string, Data>;
  usedChunkIds?: Iterable<Id> | null;
  additionalChunkAssets?: string[];
}

export interface Compiler extends Pick<AnyCompiler, "context"> {
  hooks: Record<string, Hook>;
  options: Options;
  records: Data;
  resolverFactory: { hooks: Record<string, HookMap> };
  parentCompilation?: Compilation;
}

export interface Plugin {
  apply(compiler: Compiler): void;
}

/** What a behaviour has to work with from the start. */
export interface Translation {
  /** The config as the user wrote it. */
  given: Data;
  /** Says that the behaviour made a difference, to what, and which line would do on plain webpack 5. */
  reliedOn(subject: string, fix?: string): void;
}

export interface Build extends Translation {
  compiler: Compiler;
  /** The compiler's own, in webpack 5's shape. */
  options: Options;
  /** The folder of the installed webpack. */
  folder: string;
  /** Loads a file of the installed webpack by its name. */
  load<Exports = new (...args: unknown[]) => Plugin>(name: string): Exports;
  /** Lets a function of the config see the old API. */
  asOldCode(fn: Fn): Fn;
}

/** One thing that webpack 4 did otherwise. The steps are listed in the order in which they run. */
export interface Behaviour {
  id: BehaviourId;
  /** Makes the config one that webpack 5 accepts. It and its sections are copies. */
  translate?(config: Options, translation: Translation): void;
  /** On webpack 4 a plugin saw the defaults, and could change them. */
  beforePlugins?(build: Build): void;
  /** The last step before webpack 5 fills in its own defaults. */
  afterPlugins?(build: Build): void;
  /** The last step before webpack 5 acts on the options. */
  afterDefaults?(build: Build): void;
}
