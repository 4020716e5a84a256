// A plugin reaches hooks by many roads, such as HtmlWebpackPlugin.getHooks(). They all end in tapable, so that is
// where a handler is tied to the scope that registered it. Outside a scope these patches only pass the call on.
import { oncePer } from "../../memoize";
import type { Handler, Hook, Tap, TapOptions } from "../../shapes";
import { callerScope } from "./caller";
import { fit, ownerOf, property } from "./fit";
import { scopedHandler } from "./handlers";
import type { Fn } from "./scope";
import { bindScope, currentScope, outside } from "./scope";

export interface HookMap {
  for(key: string): Hook;
}

export type TapMethod = "tap" | "tapAsync" | "tapPromise";
export const TAP_METHODS: readonly TapMethod[] = ["tap", "tapAsync", "tapPromise"];

interface HookClass {
  _tap?: (this: Hook, type: Tap["type"], options: string | ContextOptions, fn: Handler) => void;
  _runRegisterInterceptors: (this: Hook, tap: Tap & { additionalAssets?: unknown }) => Tap;
  _createCall?: (this: Hook, type: Tap["type"]) => Fn;
}

type ContextOptions = TapOptions & { context?: boolean };

/** For messages: webpack's hooks do not know their own names. */
export const hookNames = new WeakMap<object, string>();

export function followTapsLike(hook: unknown): void {
  const hookClass = Object(hook) === hook && ownerOf(hook as object, "_runRegisterInterceptors");
  if (hookClass) patchHookClass(hookClass as HookClass);
}

/** Plugins bring their own copies of tapable. */
export function followLoadedTapables(): void {
  for (const file of Object.keys(require.cache ?? {})) {
    const kind = /[\\/]tapable[\\/]lib[\\/](Hook|HookMap)\.js$/.exec(file)?.[1];
    const prototype = kind && (require.cache[file]?.exports as { prototype?: object } | undefined)?.prototype;
    if (!prototype) continue;
    if (kind === "Hook") patchHookClass(prototype as HookClass);
    else patchHookMapClass(prototype as HookMap);
  }
}

const patchHookClass = oncePer((prototype: HookClass): void => {
  const { _tap: tap, _runRegisterInterceptors: register, _createCall: createCall } = prototype;

  prototype._runRegisterInterceptors = function (options) {
    if (!currentScope()) return register.call(this, options);
    const scope = callerScope();
    if (scope) {
      const tie = (fn: Handler): Handler => scopedHandler(scope, hookNames.get(this), options.type, fn);
      options.fn = tie(options.fn);
      if (typeof options.additionalAssets === "function")
        options.additionalAssets = tie(options.additionalAssets as Fn);
    }
    return outside(() => register.call(this, options));
  };

  // tapable 2 warns of `context`. Handlers had to expect an undefined one even in tapable 1.
  if (tap) {
    prototype._tap = function (type, options, fn) {
      if (typeof options !== "object" || options?.context === undefined || !currentScope()) {
        return tap.call(this, type, options, fn);
      }
      const { context, ...rest } = options;
      tap.call(this, type, rest, context ? (fn as Fn).bind(undefined, undefined) : fn);
    };
  }

  // A hook that a wrapped plugin is first to call is its own, and unwrapped listeners must not run as that plugin.
  if (createCall) {
    prototype._createCall = function (type) {
      const call = createCall.call(this, type);
      if (!currentScope()) return call;
      return function (...args) {
        if (type === "async") args.push(bindScope(currentScope(), args.pop() as Handler));
        return outside(() => call.apply(this, args));
      };
    };
  }
});

const patchHookMapClass = oncePer((prototype: HookMap): void => {
  fit(
    prototype,
    Object.fromEntries(TAP_METHODS.map((name) => [name, property((map: HookMap) => tapByKey(map, name))])),
  );
});

export function tapByKey(map: HookMap, name: TapMethod): (key: string, options: TapOptions, fn: Handler) => void {
  return (key, options, fn) => map.for(key)[name](options, fn);
}
