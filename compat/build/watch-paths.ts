import { existsSync, statSync } from "fs";
import { dirname, resolve } from "path";
import { oncePer } from "../../support/memoize";
import { detectHost } from "../bundler/detect";
import type { Compilation, Compiler, PathList } from "../bundler/shapes";

/** Has a file, a folder or a path that does not exist yet watched after this build. Returns the absolute path. */
export function watchPath(compilation: Compilation, path: string): string {
  const absolute = resolve(compilation.compiler.context, path);
  const add = addsLate(compilation.compiler) ? addAtOnce : addTo;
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

function addTo(list: PathList, path: string): void {
  if ("add" in list) list.add(path);
  else list.push(path);
}

/** Rspack before 1.2 passes additions on after a pause, by when it may have read the list and begun to watch. */
const addsLate = oncePer((compiler: Compiler): boolean => {
  const { name, version } = detectHost(compiler);
  return name === "rspack" && /^(0|1\.[01])\./.test(version);
});

const additionsTo = oncePer((list: PathList): Set<string> => {
  const additions = new Set<string>();
  const known = list[Symbol.iterator].bind(list);
  list[Symbol.iterator] = () => new Set([...{ [Symbol.iterator]: known }, ...additions]).values();
  return additions;
});

function addAtOnce(list: PathList, path: string): void {
  additionsTo(list).add(path);
  addTo(list, path);
}
