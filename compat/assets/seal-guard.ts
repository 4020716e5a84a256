// After `processAssets`, webpack 5 wraps `compilation.assets` in a guard that warns on a write, or freezes it.
// These functions write to the table behind the guard and leave the guard standing for everyone else.
import { types } from "util";
import { oncePer } from "../../support/memoize";
import { TAP_NAME } from "../bundler/listen";
import type { AssetTable, Compilation } from "../bundler/shapes";

const tableBehindGuard = new WeakMap<Compilation, AssetTable>();
const refuse = (): boolean => false;

/** Call before the compilation is sealed. */
export const keepAssetsReachable = oncePer((compilation: Compilation): void => {
  compilation.hooks?.afterProcessAssets?.tap({ name: TAP_NAME, stage: Infinity }, () => {
    if (!types.isProxy(compilation.assets)) tableBehindGuard.set(compilation, compilation.assets);
  });
});

export function writableAssets(compilation: Compilation): AssetTable {
  const { assets } = compilation;
  if (types.isProxy(assets)) return tableBehindGuard.get(compilation) ?? assets;
  if (Object.isExtensible(assets)) return assets;
  const thawed = { ...assets };
  tableBehindGuard.set(compilation, thawed);
  compilation.assets = new Proxy(thawed, { set: refuse, defineProperty: refuse, deleteProperty: refuse });
  return thawed;
}

/** Runs one of the compilation's own asset methods, which would otherwise write through the guard. */
export function withWritableAssets<Result>(compilation: Compilation, write: () => Result): Result {
  if (!tableBehindGuard.has(compilation)) return write();
  const table = writableAssets(compilation);
  const guarded = compilation.assets;
  compilation.assets = table;
  try {
    return write();
  } finally {
    if (compilation.assets === table) compilation.assets = guarded;
  }
}
