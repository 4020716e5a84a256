// A plugin reaches hooks by many roads, such as HtmlWebpackPlugin.getHooks(). They all end in tapable, so that is
// where a handler is tied to the scope that registered it. Outside a scope these patches only pass the call on.
import { oncePer } from "../../../support/memoize";
import type { Handler, Hook, Tap, TapOptions } from "../../bundler/shapes";
import type { Interceptor } from "../shapes";
import { callerScope } from "./caller";
import { fit, ownerOf, property } from "./fit";
import { scopedHandler } from "./handlers";
import { scopedInterceptor } from "./interceptors";
import type { Fn, Scope } from "./scope";
import { bindScope, currentScope, outside } from "./scope";

export interface HookMap {
  for(key: string): Hook;
  get?(key: string): Hook | undefined;
}

export type TapMethod = "tap" | "tapAsync" | "tapPromise";
export const TAP_METHODS: readonly TapMethod[] = ["tap", "tapAsync", "tapPromise"];

interface HookClass {
  _tap?: (this: Hook, type: Tap["type"], options: string | ContextOptions, fn: Handler) => void;
  _runRegisterInterceptors: (this: Hook, tap: ScopedTap & { additionalAssets?: unknown }) => Tap;
  intercept: (this: Hook, interceptor: Interceptor) => void;
  _createCall?: (this: Hook, type: Tap["type"]) => Fn;
}

type ContextOptions = TapOptions & { context?: boolean };

/** For messages: webpack's hooks do not know their own names. */
export const hookNames = new WeakMap<object, string>();

/** On the tap itself, since an interceptor may copy it. */
const SCOPE = Symbol("scope");
type ScopedTap = Tap & { [SCOPE]?: Scope };

/** The scope of the wrapped plugin that made a tap. */
export const scopeOfTap = (tap: ScopedTap): Scope | undefined => tap[SCOPE];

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
  const { _tap: tap, _runRegisterInterceptors: register, _createCall: createCall, intercept } = prototype;

  prototype._runRegisterInterceptors = function (options) {
    if (!currentScope()) return register.call(this, options);
    const scope = callerScope();
    if (scope) {
      const tie = (fn: Handler): Handler => scopedHandler(scope, hookNames.get(this), options.type, fn);
      options.fn = tie(options.fn);
      options[SCOPE] = scope;
      if (typeof options.additionalAssets === "function")
        options.additionalAssets = tie(options.additionalAssets as Fn);
    }
    return outside(() => register.call(this, options));
  };

  prototype.intercept = function (interceptor) {
    const scope = currentScope() && callerScope();
    outside(() => intercept.call(this, scope ? scopedInterceptor(interceptor, scope) : interceptor));
  };

  // tapable 2 warns of `context`. Handlers had to expect an undefined one even in tapable 1.
  if (tap) {
    prototype._tap = function (type, options, fn) {
      const scope = currentScope();
      if (typeof options !== "object" || options?.context === undefined || !scope) {
        return tap.call(this, type, options, fn);
      }
      const { context, ...rest } = options;
      tap.call(this, type, rest, context ? (...args: unknown[]) => (fn as Fn)(contextIn(scope), ...args) : fn);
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

type WithProgress = { webpack?: { ProgressPlugin?: { getReporter?(compiler: object): Fn | undefined } } };

/** Only ProgressPlugin ever put anything in it. */
function contextIn({ compilers }: Scope): object | undefined {
  const reporterOf = (compiler: object): Fn | undefined =>
    (compiler as WithProgress).webpack?.ProgressPlugin?.getReporter?.(compiler);
  const reportProgress = outside(() => compilers.map(reporterOf).find(Boolean));
  return reportProgress && { reportProgress };
}

const patchHookMapClass = oncePer((prototype: HookMap): void => {
  fit(
    prototype,
    Object.fromEntries(TAP_METHODS.map((name) => [name, property((map: HookMap) => tapByKey(map, name))])),
  );
});

export function tapByKey(map: HookMap, name: TapMethod): (key: string, options: TapOptions, fn: Handler) => void {
  return (key, options, fn) => map.for(key)[name](options, fn);
}
