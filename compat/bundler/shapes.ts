// The parts of webpack 3, 4, 5 and Rspack that the shim touches. An optional member is one that some host lacks.

export type Callback<Result = unknown> = (error?: Error | null, result?: Result) => void;
export type Handler = (...args: never[]) => unknown;

export interface TapOptions {
  name: string;
  stage?: number;
  before?: string | string[];
}

export interface Tap extends TapOptions {
  type: "sync" | "async" | "promise";
  fn: Handler;
}

export interface Hook {
  taps: Tap[];
  tap(options: string | TapOptions, fn: Handler): void;
  tapAsync(options: string | TapOptions, fn: Handler): void;
  tapPromise(options: string | TapOptions, fn: Handler): void;
  _resetCompilation?(): void;
}

export type Hooks = Record<string, Hook | undefined>;

/** Has `hooks` from webpack 4 on, and `plugin()` over `_plugins` before. */
export interface Tapable {
  hooks?: Hooks;
  plugin?(name: string, fn: Handler): void;
  _plugins?: Record<string, Handler[] | undefined>;
}

export interface Source {
  source(): string | Buffer;
  size(): number;
  buffer?(): Buffer;
}

export type AssetTable = Record<string, Source>;

export interface AssetInfo {
  immutable?: boolean;
  contenthash?: string | string[];
  hotModuleReplacement?: boolean;
  related?: { sourceMap?: string | string[] | null };
}

export interface PathSink {
  add(path: string): void;
  addAll(paths: Iterable<string>): void;
}

export interface Module {
  type?: string;
  resource?: string;
  /** The members of a concatenated module. */
  modules?: Module[];
  fileDependencies?: string[];
  buildInfo?: { fileDependencies?: Iterable<string> };
  issuer?: Module | null;
  identifier(): string;
  nameForCondition?(): string | null | undefined;
  addCacheDependencies?(files: PathSink, folders: PathSink, missing: PathSink, build: PathSink): void;
}

export interface Chunk {
  id?: string | number | null;
  name?: string | null;
  files: string[] | Set<string>;
  modulesIterable: Iterable<Module>;
  canBeInitial?(): boolean;
  isInitial(): boolean;
}

/** An array on webpack 3, a set of some kind after. */
export type PathList = Iterable<string> & ({ add(path: string): unknown } | { push(path: string): unknown });

export interface Compilation extends Tapable {
  compiler: Compiler;
  hash?: string | null;
  assets: AssetTable;
  assetsInfo?: Map<string, AssetInfo>;
  chunks: Iterable<Chunk>;
  chunkGraph?: { getChunkModules(chunk: Chunk): Module[] };
  moduleGraph?: { getIssuer(module: Module): Module | null | undefined };
  children: Compilation[];
  errors: (Error | string)[];
  warnings: (Error | string)[];
  needAdditionalPass?: boolean;
  fileDependencies: PathList;
  contextDependencies: PathList;
  missingDependencies: PathList;
}

/** A compilation of webpack 5 or Rspack. */
export interface ModernCompilation extends Compilation {
  hooks: Hooks & { processAssets: Hook; afterProcessAssets: Hook };
  getAsset(name: string): { source: Source; info: AssetInfo } | undefined;
  getAssets(): { name: string; info: AssetInfo }[];
  emitAsset(name: string, source: Source): void;
  updateAsset(name: string, source: Source | ((old: Source) => Source), info?: (old: AssetInfo) => AssetInfo): void;
  renameAsset: (from: string, to: string, ...rest: unknown[]) => void;
  deleteAsset(name: string): void;
}

export interface Stats {
  compilation: Compilation;
  hasErrors(): boolean;
  hasWarnings(): boolean;
  toJson(options?: unknown): Record<string, unknown>;
}

export interface WatchFileSystem {
  watcher?: { mtimes?: Record<string, number | null> } | null;
  /** The file system that WatchIgnorePlugin wraps. */
  wfs?: WatchFileSystem;
}

export interface CompilerOptions {
  name?: string;
  context?: string;
  plugins?: unknown[];
  optimization?: { minimizer?: unknown[]; noEmitOnErrors?: boolean; emitOnErrors?: boolean; realContentHash?: boolean };
  output?: { path?: string; clean?: unknown };
}

export interface Compiler extends Tapable {
  context: string;
  options: CompilerOptions;
  webpack?: {
    version?: string;
    rspackVersion?: string;
    sources?: unknown;
    HtmlRspackPlugin?: unknown;
    CleanPlugin?: { getCompilationHooks(compilation: Compilation): { keep: Hook } };
  };
  outputPath?: string;
  watchMode?: boolean;
  rspack?: { rspackVersion?: string };
  parentCompilation?: Compilation;
  watchFileSystem?: WatchFileSystem | null;
  modifiedFiles?: ReadonlySet<string>;
  removedFiles?: ReadonlySet<string>;
  run: (callback?: Callback<Stats>, ...rest: unknown[]) => unknown;
  watch: (options: unknown, handler?: Callback<Stats>) => unknown;
}
