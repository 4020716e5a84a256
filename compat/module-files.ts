import type { Module, PathSink } from "./shapes";

/** The files a module was built from, wherever this bundler keeps them. */
export function filesOf(module: Module): string[] {
  if (!module.addCacheDependencies) return [...(module.buildInfo?.fileDependencies ?? module.fileDependencies ?? [])];
  const files = new Set<string>();
  const ignore: PathSink = { addAll: () => undefined };
  const collect: PathSink = {
    addAll(paths) {
      for (const path of paths) files.add(path);
    },
  };
  module.addCacheDependencies(collect, ignore, ignore, ignore);
  return [...files];
}
