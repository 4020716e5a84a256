import type { WrittenCompilation } from "./shapes";

/** All there is to go by on webpack 3, which keeps no facts about an asset. */
const DEFAULT_NAME = /\.hot-update\.(m?js|json)$/;

const withoutQuery = (name: string): string => name.replace(/\?.*/s, "");

/** Leaves out the hot updates, and what is made from them, such as source maps. */
export function withoutHotUpdates(compilation: WrittenCompilation, names: string[]): string[] {
  const updates = names
    .filter((name) => DEFAULT_NAME.test(withoutQuery(name)) || compilation.getAsset?.(name)?.info.hotModuleReplacement)
    .map(withoutQuery);
  return names.filter((name) => !updates.some((update) => `${withoutQuery(name)}.`.startsWith(`${update}.`)));
}
