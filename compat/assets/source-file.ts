import { resolve } from "path";
import type { Compilation } from "../bundler/shapes";

interface WithAssetInfo {
  getAsset?(name: string): { info?: { sourceFilename?: string } } | undefined;
}

/** The file that an asset was copied or loaded from, if its maker says so. */
export function sourceFileOf(compilation: Compilation, name: string): string | undefined {
  const file = (compilation as WithAssetInfo).getAsset?.(name)?.info?.sourceFilename;
  return file ? resolve(compilation.compiler.context, file.replace(/\?.*/, "")) : undefined;
}
