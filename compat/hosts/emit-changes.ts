import { existsSync } from "fs";
import type { FileChanges } from "../host";
import { listen } from "../listen";
import type { Compiler, Stats, WatchFileSystem } from "../shapes";

/** webpack 3 and 4 leave the changed files in their watcher's `mtimes`. Only 4 lists the removed ones. */
export function trackWatchpackChanges(compiler: Compiler): () => FileChanges {
  let watched: string[] = [];
  let reported = compiler.removedFiles;
  if (!reported) listen(compiler, "done", (stats: Stats) => (watched = [...stats.compilation.fileDependencies]));

  return () => {
    // webpack 4 keeps the old set when a rebuild is asked for by hand.
    const candidates = compiler.removedFiles === reported ? watched : [...(compiler.removedFiles ?? [])];
    reported = compiler.removedFiles;
    const touched = Object.keys(innermost(compiler.watchFileSystem)?.watcher?.mtimes ?? {});
    return {
      changed: touched.filter((file) => existsSync(file)),
      removed: [...new Set(candidates)].filter((file) => !existsSync(file)),
    };
  };
}

function innermost(fileSystem?: WatchFileSystem | null): WatchFileSystem | null | undefined {
  return fileSystem?.wfs ? innermost(fileSystem.wfs) : fileSystem;
}
