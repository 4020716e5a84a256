import { listen } from "../../bundler/listen";
import type { Compilation } from "../../bundler/shapes";
import type { WritingCompiler, WrittenCompilation } from "./shapes";

const DEFAULT_NAME = /\.hot-update\.(m?js|json)$/;

const withoutQuery = (name: string): string => name.replace(/\?.*/s, "");

const earlierHashes = new WeakMap<object, string | undefined>();

/** webpack before 4.40 keeps no facts about an asset. It names a hot update after the build before, so that is noted. */
export function trackHotUpdates(compiler: WritingCompiler): void {
  listen(compiler, "thisCompilation", (compilation: WrittenCompilation) => {
    if (!compilation.getAsset) earlierHashes.set(compilation, compiler.records?.hash);
  });
}

function namesForUpdates(compilation: WrittenCompilation): string[] {
  const hash = earlierHashes.get(compilation);
  if (!hash) return [];
  const { hotUpdateMainFilename, hotUpdateChunkFilename } = (compilation.compiler as WritingCompiler).options.output;
  const forChunks = Array.from(compilation.chunks, (chunk) =>
    compilation.getPath(hotUpdateChunkFilename, { hash, chunk }),
  );
  return [compilation.getPath(hotUpdateMainFilename, { hash }), ...forChunks];
}

/** Leaves out the hot updates, and what is made from them, such as source maps. */
export function withoutHotUpdates(compilation: WrittenCompilation, names: string[]): string[] {
  const expected = new Set(namesForUpdates(compilation));
  const isUpdate = (name: string): boolean =>
    DEFAULT_NAME.test(withoutQuery(name)) ||
    expected.has(name) ||
    Boolean(compilation.getAsset?.(name)?.info.hotModuleReplacement);
  const updates = names.filter(isUpdate).map(withoutQuery);
  return names.filter((name) => !updates.some((update) => `${withoutQuery(name)}.`.startsWith(`${update}.`)));
}

export function hotUpdatesAmong(compilation: Compilation, names: string[]): string[] {
  const others = new Set(withoutHotUpdates(compilation as WrittenCompilation, names));
  return names.filter((name) => !others.has(name));
}
