// What the checks of a build share.
import type { InstalledWebpack } from "../bundler/installed";
import type { Hook } from "../bundler/shapes";
import type { BehaviourId } from "../catalogue/behaviours";

/** Something that webpack 5 builds without complaint, or would, and that then fails for the site's users. */
export interface BundleFault {
  /** The behaviour of `run` that prevents it. */
  id: BehaviourId;
  /** What the project uses. */
  api: string;
  message: string;
  replacement: string;
  fix?: string;
  file?: string;
  line?: number;
}

export interface Module {
  type?: string;
  resource?: string;
  issuer?: Module | null;
  reasons?: {
    module?: Module | null;
    dependency?: { request?: string; _id?: string | null; loc?: { start?: { line: number } } };
  }[];
  originalSource?(): { source(): string | Buffer } | null;
  getNumberOfChunks(): number;
}

export interface Chunk {
  name?: string | null;
  chunkReason?: string;
  files: Iterable<string>;
  canBeInitial(): boolean;
  hasRuntime(): boolean;
}

export interface Compilation {
  compiler: object;
  hooks: Record<string, Hook>;
  assets: Record<string, { source(): string | Buffer }>;
  modules: Iterable<Module>;
  chunks: Iterable<Chunk>;
  entrypoints: Map<string, { chunks: Chunk[] }>;
  chunkGraph?: { getNumberOfModuleChunks(module: Module): number };
}

export interface Parser {
  hooks: Record<string, { for(key: string): Hook }>;
  state: { module?: Module };
  scope: { inTry?: boolean };
}

export interface Options {
  target?: unknown;
  node?: Record<string, unknown> | false;
  output: Record<string, unknown> & { environment?: { arrowFunction?: boolean }; library?: { type?: string } };
  optimization: Record<string, unknown> & { minimizeOptions?: { javascript?: unknown } };
  externalsPresets?: { web?: boolean; node?: boolean; electron?: boolean; nwjs?: boolean };
}

export interface Compiler {
  context: string;
  options: Options;
  hooks: Record<string, Hook>;
  resolverFactory: { hooks: Record<string, { for(key: string): Hook }> };
}

export interface Examined {
  compiler: Compiler;
  webpack: InstalledWebpack;
  /** The config as its author wrote it, without webpack's defaults. */
  given: Record<string, unknown>;
  report(fault: BundleFault): void;
}
