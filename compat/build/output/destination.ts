import * as disk from "fs";
import { join } from "path";
import { orNothing, stampOf } from "../../../support/file-queries";
import type { FileFacts, OutputFileSystem, WritingCompiler, WrittenCompilation } from "./shapes";

/** A plugin can move the output through either setting. Today's webpack 5 goes by the option, the others by the field. */
export function findDestination(compiler: WritingCompiler, compilation: WrittenCompilation, sample = ""): Destination {
  const settings = [compiler.outputPath, compiler.options.output.path];
  if (compilation.comparedForEmitAssets) settings.reverse();
  // Rspack 1 leaves a placeholder in the folder's name as it is.
  const folders = new Set([...settings.map((path) => compilation.getPath(path, {})), ...settings]);
  const candidates = Array.from(folders, (folder) => new Destination(compiler, folder));
  return candidates.find((candidate) => !candidate.lacks(candidate.pathOf(sample))) ?? candidates[0];
}

const onDisk = (path: string): disk.Stats | undefined => orNothing(() => disk.statSync(path));

/** The folder that a build was written to, on whichever file system. */
export class Destination {
  private readonly fileSystem: OutputFileSystem;
  private readonly mayCopyToDisk: boolean;

  constructor(
    compiler: WritingCompiler,
    readonly dir: string,
  ) {
    const { outputFileSystem } = compiler;
    this.fileSystem = outputFileSystem.constructor?.name === "NodeOutputFileSystem" ? disk : outputFileSystem;
    this.mayCopyToDisk = Boolean(compiler.hasWebpackDevMiddlewareAssetEmittedCallback) || !this.fileSystem.statSync;
  }

  /** All bundlers cut a name at its query. Only the newer ones also cut it at a `#`. */
  pathOf(assetName: string): string {
    const [withFragment, without] = [/\?.*/s, /[?#].*/s].map((tail) => join(this.dir, assetName.replace(tail, "")));
    return withFragment === without || !this.lacks(withFragment) ? withFragment : without;
  }

  /** False when the file system cannot be asked. */
  lacks(path: string): boolean {
    return this.fileSystem.statSync !== undefined && !this.stat(path);
  }

  sizeOf(path: string): number | undefined {
    const facts = this.stat(path);
    return facts?.isFile() ? facts.size : undefined;
  }

  read(path: string): Buffer | undefined {
    return orNothing(() => this.fileSystem.readFileSync?.(path));
  }

  /** Changes whenever the file is written, as far as the file system tells. */
  stampOf(path: string): string | undefined {
    const facts = this.stat(path);
    return facts && stampOf(facts);
  }

  /** Goes by what is there and not by the file system's class, since wrappers around the disk are common. */
  isDisk(): boolean {
    const [own, real] = [this.stat(this.dir), onDisk(this.dir)];
    if (!own) return Boolean(this.stat(process.execPath));
    return real !== undefined && own.ino === real.ino && own.dev === real.dev;
  }

  /** As by a dev server's `writeToDisk`. */
  isCopiedToDisk(files: readonly { path: string; size: number }[]): boolean {
    if (!this.mayCopyToDisk || !onDisk(this.dir)) return false;
    return files.every((file) => onDisk(file.path)?.size === file.size);
  }

  private stat(path: string): FileFacts | undefined {
    return orNothing(() => this.fileSystem.statSync?.(path));
  }
}
