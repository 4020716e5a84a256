import type { Module, PathSink } from "./shapes";

/** The files a module was built from, wherever this bundler keeps them. */
export function filesOf(module: Module): string[] {
  if (!module.addCacheDependencies) return [...(module.buildInfo?.fileDependencies ?? module.fileDependencies ?? [])];
  return cacheDependenciesOf(module).files;
}

export function foldersOf(module: Module): string[] {
  if (!module.addCacheDependencies)
    return [
      ...((module.buildInfo as { contextDependencies?: Iterable<string> } | undefined)?.contextDependencies ?? []),
    ];
  return cacheDependenciesOf(module).folders;
}

function cacheDependenciesOf(module: Module): { files: string[]; folders: string[] } {
  const [files, folders, others] = [new Set<string>(), new Set<string>(), new Set<string>()];
  module.addCacheDependencies?.(sinkFor(files), sinkFor(folders), sinkFor(others), sinkFor(others));
  return { files: [...files], folders: [...folders] };
}

const sinkFor = (found: Set<string>): PathSink => ({
  add: (path) => void found.add(path),
  addAll(paths) {
    for (const path of paths) found.add(path);
  },
});
