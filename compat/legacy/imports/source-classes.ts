// A plugin's webpack-sources was once webpack's too, and plugins tell sources apart with `instanceof`.
import { oncePer } from "../../../support/memoize";
import { currentScope } from "../scope/scope";

/** Not ConcatSource, which uses the test itself to reach into its argument. */
const CLASSES = ["Source", "RawSource", "OriginalSource", "CachedSource", "ReplaceSource", "SourceMapSource"];

/** Inside a scope, makes each class accept its namesake from another copy of the package. */
export const acceptNamesakes = oncePer((sources: Record<string, unknown>): void => {
  for (const name of CLASSES) {
    const ownClass = sources[name];
    // Only the old copies, which have no buffer(). Today's check for their own instances to reach into them.
    if (typeof ownClass !== "function" || "buffer" in ownClass.prototype) continue;
    Reflect.defineProperty(ownClass, Symbol.hasInstance, {
      configurable: true,
      value(this: unknown, value: unknown): boolean {
        if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
        const candidate = value as { buffer?: unknown } | null | undefined;
        if (this !== ownClass || typeof candidate?.buffer !== "function" || !currentScope()) return false;
        return name === "Source" || candidate.constructor.name === name;
      },
    });
  }
});
