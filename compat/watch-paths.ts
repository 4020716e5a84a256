import { existsSync, statSync } from "fs";
import { dirname, resolve } from "path";
import type { Compilation, PathList } from "./shapes";

/** Has a file, a folder or a path that does not exist yet watched after this build. Returns the absolute path. */
export function watchPath(compilation: Compilation, path: string): string {
  const absolute = resolve(compilation.compiler.context, path);
  if (existsSync(absolute)) {
    add(statSync(absolute).isDirectory() ? compilation.contextDependencies : compilation.fileDependencies, absolute);
    return absolute;
  }
  // The older watchers cannot look into a folder that is itself missing, so they wait for the folder.
  for (let missing = absolute; !existsSync(missing) && missing !== dirname(missing); missing = dirname(missing)) {
    add(compilation.missingDependencies, missing);
  }
  return absolute;
}

function add(list: PathList, path: string): void {
  if ("add" in list) list.add(path);
  else list.push(path);
}
