// What the bundlers offer about the files they write. An optional member is one that some host lacks.
import type { AssetInfo, Compilation, Compiler } from "../../bundler/shapes";

export interface FileFacts {
  size?: number;
  ino?: number;
  dev?: number;
  mtimeMs?: number;
  ctimeMs?: number;
  isFile(): boolean;
}

/** On webpack 3 and 4 the default one can only write. */
export interface OutputFileSystem {
  statSync?(path: string): FileFacts;
  readFileSync?(path: string): Buffer;
}

export interface WritingCompiler extends Compiler {
  options: Compiler["options"] & {
    output: { path: string; futureEmitAssets?: boolean; hotUpdateMainFilename: string; hotUpdateChunkFilename: string };
  };
  outputPath: string;
  records?: { hash?: string };
  outputFileSystem: OutputFileSystem;
  /** Set by the dev server's `writeToDisk`. */
  hasWebpackDevMiddlewareAssetEmittedCallback?: boolean;
}

export interface WrittenCompilation extends Compilation {
  /** The assets that webpack 5 held against a file that was already there. */
  comparedForEmitAssets?: Set<string>;
  getPath(template: string, data: object): string;
  getAsset?(name: string): { info: AssetInfo } | undefined;
}
