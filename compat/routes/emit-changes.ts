import { existsSync } from "fs";
import { dirname } from "path";
import { isFolder } from "../../support/file-queries";
import { listen } from "../bundler/listen";
import type { Compiler, Stats, WatchFileSystem } from "../bundler/shapes";
import type { FileChanges } from "./contract";

/** webpack 3 and 4 leave the changed files in their watcher's `mtimes`. Only 4 lists the removed ones. */
export function trackWatchpackChanges(compiler: Compiler): () => FileChanges {
  let watched: string[] = [];
  let reported = compiler.removedFiles;
  if (!reported) listen(compiler, "done", (stats: Stats) => (watched = [...stats.compilation.fileDependencies]));
  let missing: Iterable<string> = [];
  listen(compiler, "done", (stats: Stats) => (missing = stats.compilation.missingDependencies));

  return () => {
    // webpack 4 keeps the old set when a rebuild is asked for by hand.
    const candidates = compiler.removedFiles === reported ? watched : [...(compiler.removedFiles ?? [])];
    reported = compiler.removedFiles;
    const watcher = innermost(compiler.watchFileSystem)?.watcher;
    const touched = Object.keys(watcher?.mtimes ?? {});
    const removed = [...new Set(candidates)].filter((file) => !existsSync(file));
    // A folder's watcher goes deaf when the folder comes or goes, and is handed on from build to build until closed.
    const awaited = new Set(missing);
    const isNewFolder = (path: string): boolean => awaited.has(path) && isFolder(path);
    if (touched.some(isNewFolder) || removed.some((file) => !existsSync(dirname(file)))) {
      (watcher as { close?(): void } | null | undefined)?.close?.();
    }
    return { changed: touched.filter((file) => existsSync(file)), removed };
  };
}

function innermost(fileSystem?: WatchFileSystem | null): WatchFileSystem | null | undefined {
  return fileSystem?.wfs ? innermost(fileSystem.wfs) : fileSystem;
}
