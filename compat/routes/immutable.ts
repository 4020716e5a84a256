// webpack 5 never rewrites an "immutable" file, which is wrong once its content can change while its name does not.
import { withoutQuery } from "../assets/detached-map";
import { TAP_NAME } from "../bundler/listen";
import type { AssetInfo, Compilation, Compiler, ModernCompilation } from "../bundler/shapes";

/** `realContentHash` leaves a shorter hash as it is. */
const MIN_HASH_LENGTH = 6;

/** Whether `realContentHash` makes this name follow the content. */
export function isNamedByContent(compiler: Compiler, name: string, { contenthash = [] }: AssetInfo): boolean {
  if (!compiler.options.optimization?.realContentHash) return false;
  return [contenthash].flat().some((hash) => hash.length >= MIN_HASH_LENGTH && withoutQuery(name).includes(hash));
}

/**
 * A file that no handler wrote to can differ from the one on disk too: it names a file that was changed, or an earlier
 * build changed it. Returns a function to call as `emit` ends, which has webpack compare these. The flag is back by
 * `afterEmit`.
 */
export function createComparer(compiler: Compiler): (compilation: ModernCompilation) => void {
  const doubted = new WeakMap<Compilation, string[]>();
  compiler.hooks?.afterEmit?.tap({ name: TAP_NAME, stage: -Infinity }, (compilation: ModernCompilation) => {
    for (const name of doubted.get(compilation) ?? []) setImmutable(compilation, name, true);
  });
  return (compilation) => {
    const names = compilation
      .getAssets()
      .filter(({ name, info }) => info.immutable && !isNamedByContent(compiler, name, info))
      .map(({ name }) => name);
    for (const name of names) setImmutable(compilation, name, false);
    doubted.set(compilation, names);
  };
}

/** Rspack has no `assetsInfo`, and webpack's `updateAsset` warns this late. */
function setImmutable(compilation: ModernCompilation, name: string, immutable: boolean): void {
  const { assetsInfo } = compilation;
  const update = (info?: AssetInfo): AssetInfo => ({ ...info, immutable });
  if (assetsInfo) assetsInfo.set(name, update(assetsInfo.get(name)));
  else if (compilation.getAsset(name)) compilation.updateAsset(name, (source) => source, update);
}
