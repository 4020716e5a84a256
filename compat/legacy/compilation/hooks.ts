// The compilation's hooks that webpack 5 removed, merged or gave other arguments.
import { oncePer } from "../../../support/memoize";
import { oldAssetsOf } from "../assets/assets";
import { restoreAssetHook } from "../assets/hooks";
import type { Translation } from "../events/derived-hook";
import { createHook, deriveHook } from "../events/derived-hook";
import { generationOf, webpackOf } from "../generation";
import { chunkFitter } from "../graph/chunk";
import { dependencyReferenceHook } from "../graph/references";
import { fitModuleClass } from "../modules/classes";
import { refusal } from "../scope/refuse";
import type { Fn, Scope } from "../scope/scope";
import { peek } from "../scope/scope";
import type { CallableHook, Chunk, Compilation, Module } from "../shapes";
import { toNewPath } from "./paths";

const ORDER_HOOKS: Record<string, [hook: string, stage: number] | undefined> = {
  optimizeModuleOrder: ["beforeModuleIds", -20],
  advancedOptimizeModuleOrder: ["beforeModuleIds", -10],
  optimizeChunkOrder: ["beforeChunkIds", -10],
};

const COLLECTIONS = ["chunks", "modules", "assets"] as const;

/** Only extract-text-webpack-plugin ever called these, and it still can. */
const extractionHooks = oncePer<Compilation, Map<string, object>>(() => new Map());

export function restoreCompilationHook(compilation: Compilation, name: string, scope: Scope): object | undefined {
  const { hooks } = compilation;
  if (name === "normalModuleLoader") {
    return webpackOf(compilation.compiler).NormalModule.getCompilationHooks(compilation).loader;
  }
  const assetHook = restoreAssetHook(compilation, name, scope);
  if (assetHook) return assetHook;
  if (/ExtractedChunks/.test(name)) return extractionHook(compilation, name);
  const real = hooks[name] as CallableHook | undefined;
  if (scope.knowsWebpack5 && real) return undefined;

  if (name === "dependencyReference" && !scope.knowsWebpack5) return dependencyReferenceHook(compilation, scope);

  const [, base, variant] = /^(optimize\w+?)(Basic|Advanced)?$/.exec(name) ?? [];
  if (base === "optimizeChunkModules" || variant) {
    const stage = variant === undefined ? 0 : variant === "Basic" ? -10 : 10;
    if (!hooks[base]) return undefined;
    const hook = withOldArguments(compilation, hooks[base], { stage });
    return base === "optimizeChunkModules" ? repeating(hook) : hook;
  }
  if (Object.keys(ORDER_HOOKS).includes(name)) return orderHook(compilation, name, scope);
  if (!real) return undefined;
  if (/^(add|failed|succeed)Entry$/.test(name)) {
    return deriveHook(real, {
      args: (entry: unknown, { name }: { name?: string }, ...rest: unknown[]) => [entry, name, ...rest],
    });
  }
  if (name === "assetPath") return assetPathHook(compilation);
  const needsOldArguments =
    generationOf(compilation.compiler) === "rspack" || COLLECTIONS.some((each) => real._args?.includes(each));
  return needsOldArguments && real.taps ? withOldArguments(compilation, real) : undefined;
}

function withOldArguments(
  compilation: Compilation,
  real: CallableHook,
  more: Translation<unknown[]> = {},
): CallableHook {
  const toOld = (arg: unknown, index: number): unknown => {
    const name = real._args?.[index] ?? (real as { args?: string[] }).args?.[index];
    if (generationOf(compilation.compiler) === "rspack") {
      if (name === "chunk") return chunkFitter(compilation)(arg as Chunk);
      if (name === "module") fitModuleClass(arg as Module, "rspack");
    }
    const collection = COLLECTIONS.find((each) => each === name);
    return collection ? compilation[collection] : arg;
  };
  const result = (value: unknown): unknown => {
    if (real._args?.includes("assets")) oldAssetsOf(compilation).afterHandler();
    return value;
  };
  return deriveHook(real, { args: (...args) => args.map(toOld), result, ...more });
}

/** webpack 4 called the hook again for as long as a handler returned true. On 5 that would skip the other taps. */
function repeating(hook: CallableHook): CallableHook {
  return createHook((method, options, fn) => {
    const untilDone: Fn = (...args) => {
      while (fn(...args));
    };
    hook[method](options, method === "tap" ? untilDone : fn);
  }, hook);
}

/** They ran so that a plugin could sort the list that ids were then dealt from. */
function orderHook(compilation: Compilation, name: string, scope: Scope): CallableHook | undefined {
  const [hook, stage] = ORDER_HOOKS[name] ?? ["", 0];
  if (!compilation.hooks[hook] || generationOf(compilation.compiler) === "rspack") return undefined;
  const collection = hook === "beforeChunkIds" ? "chunks" : "modules";
  return deriveHook(compilation.hooks[hook], {
    stage,
    args: () => [[...compilation[collection]]],
    result(_value, _args, [list]) {
      const unsorted: unknown[] = [...compilation[collection]];
      if ((list as unknown[]).every((item, index) => item === unsorted[index])) return;
      throw refusal(
        scope,
        `compilation.hooks.${name} to reorder the ${collection}`,
        "optimization.moduleIds and chunkIds",
      );
    },
  });
}

function extractionHook(compilation: Compilation, name: string): object | undefined {
  const { SyncBailHook } = require("tapable") as typeof import("tapable");
  const hooks = extractionHooks(compilation);
  if (!hooks.has(name)) hooks.set(name, new SyncBailHook(["chunks"]));
  return hooks.get(name);
}

export function assetPathHook(compilation: Compilation): CallableHook {
  const real = peek(() => compilation.hooks.assetPath);
  return Object.assign(deriveHook(real, {}), {
    call: (path: unknown, data: object = {}, info?: object) =>
      peek(() => real.call?.(toNewPath(path, data), data, info)),
  });
}
