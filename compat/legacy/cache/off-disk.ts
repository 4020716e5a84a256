// What webpack 5's filesystem cache must not hold. The memory cache still does, as webpack 4's did.
import { oncePer } from "../../../support/memoize";
import { TAP_NAME } from "../../bundler/listen";
import { generationOf, rootOf, webpackOf } from "../generation";
import { outside, peek } from "../scope/scope";
import type { Compiler, Data, Module } from "../shapes";

/** After the memory cache, and before the disk. */
const BEFORE_DISK = 0;

export const hasDiskCache = (compiler: Compiler): boolean =>
  generationOf(compiler) === "webpack5" &&
  peek(() => (rootOf(compiler).options.cache as Data | undefined)?.type) === "filesystem";

const refuserOf = oncePer((compiler: Compiler) => throwing(webpackOf(compiler).util.serialization.NOT_SERIALIZABLE));

/** Apart, so that a module in the memory cache holds on to no compiler. */
const throwing = (signal: Error) => (): never => {
  throw signal;
};

/** The next process then builds the module again. */
export function keepOffDisk(module: Module, compiler: Compiler): void {
  Reflect.defineProperty(module, "serialize", { value: refuserOf(compiler), configurable: true, writable: true });
}

/** For an old class of module or dependency, which has no serializer. Whatever holds one is built again. */
export function keepClassOffDisk(kind: unknown, compiler: Compiler): void {
  if (typeof kind !== "function" || !hasDiskCache(compiler)) return;
  try {
    webpackOf(compiler).util.serialization.registerNotSerializable(kind);
  } catch {
    // It is registered already, with a serializer or as having none. webpack has no way to ask.
  }
}

type Result = "assets" | "codeGeneration";

const skippedResultsOf = oncePer((root: Compiler) => {
  const skipped = new Set<string | undefined>();
  outside(() =>
    root.cache.hooks.get.tap({ name: TAP_NAME, stage: BEFORE_DISK }, (identifier: string) =>
      skipped.has(/Compilation\/(\w+)\|/.exec(identifier)?.[1]) ? null : undefined,
    ),
  );
  return skipped;
});

/** webpack keys generated code by hashes, which need not tell what an old plugin adds to it. */
export function regenerate(results: Result[], compiler: Compiler): void {
  if (hasDiskCache(compiler)) for (const result of results) skippedResultsOf(rootOf(compiler)).add(result);
}
