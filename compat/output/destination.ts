import * as disk from "fs";
import { join } from "path";
import { orNothing } from "../file-queries";
import type { FileFacts, OutputFileSystem, WritingCompiler, WrittenCompilation } from "./shapes";

/** A plugin can move the output through either setting. Today's webpack 5 goes by the option, the others by the field. */
export function findDestination(compiler: WritingCompiler, compilation: WrittenCompilation, sample = ""): Destination {
  const settings = [compiler.outputPath, compiler.options.output.path];
  if (compilation.comparedForEmitAssets) settings.reverse();
  const candidates = [...new Set(settings)].map((path) => new Destination(compiler, compilation.getPath(path, {})));
  return candidates.find((candidate) => !candidate.lacks(candidate.pathOf(sample))) ?? candidates[0];
}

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

  /** Goes by what is there and not by the file system's class, since wrappers around the disk are common. */
  isOnDisk(files: readonly { path: string; size: number }[]): boolean {
    const onDisk = (path: string): disk.Stats | undefined => orNothing(() => disk.statSync(path));
    const [own, real] = [this.stat(this.dir), onDisk(this.dir)];
    if (own && real && own.ino === real.ino && own.dev === real.dev) return true;
    if (!own && this.stat(process.execPath)) return true;
    return this.mayCopyToDisk && Boolean(real) && files.every((file) => onDisk(file.path)?.size === file.size);
  }

  private stat(path: string): FileFacts | undefined {
    return orNothing(() => this.fileSystem.statSync?.(path));
  }
}
