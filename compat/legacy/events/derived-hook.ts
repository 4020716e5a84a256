// An old hook, made of one that exists.
import type { Handler, Hook, TapOptions } from "../../shapes";
import { isPromise } from "../core/handlers";
import { refusal } from "../core/refuse";
import type { Fn, Scope } from "../core/scope";
import type { HookMap, TapMethod } from "../core/taps";
import { hookNames, TAP_METHODS, tapByKey } from "../core/taps";

/** All three functions run in the plugin's scope, and get the real hook's arguments. */
export interface Translation<Args extends unknown[]> {
  stage?: number;
  /** Whether this call concerns the old hook. */
  when?(...args: Args): boolean;
  args?(...args: Args): unknown[];
  /** What the real hook is to get back. */
  result?(value: unknown, args: Args, oldArgs: unknown[]): unknown;
}

export interface CallableHook extends Hook {
  _args?: string[];
  call?: Fn;
  callAsync?: Fn;
  promise?: Fn;
  intercept?(interceptor: object): void;
  isUsed?(): boolean;
}

type Register = (method: TapMethod, options: TapOptions, fn: Fn) => void;

export function createHook(register: Register, extras: object = {}, defaults: object = {}): CallableHook {
  const withOptions = (options: object): Hook => createHook(register, extras, { ...defaults, ...options });
  const hook = Object.assign(Object.create(extras) as CallableHook, { withOptions });
  for (const method of TAP_METHODS) {
    hook[method] = (options, fn) =>
      register(method, { ...defaults, ...(typeof options === "string" ? { name: options } : options) }, fn as Fn);
  }
  return hook;
}

export function deriveHook<Args extends unknown[]>(real: CallableHook, translation: Translation<Args>): CallableHook {
  const hook = createHook(
    (method, options, fn) => {
      const name = hookNames.get(hook);
      if (name) hookNames.set(real, name);
      // An old stage ordered the taps of one hook, and must not carry a tap into another step of the build.
      const { stage } = translation;
      const placed = stage === undefined ? options : { ...options, stage: stage + Math.atan(options.stage ?? 0) / 4 };
      real[method](placed, translate(method, fn, translation));
    },
    {
      get taps() {
        return real.taps;
      },
      _args: real._args,
      call: real.call && ((...args: unknown[]) => real.call?.(...args)),
      callAsync: (...args: unknown[]) => real.callAsync?.(...args),
      promise: (...args: unknown[]) => real.promise?.(...args),
      intercept: (interceptor: object) => real.intercept?.(interceptor),
      isUsed: () => real.isUsed?.(),
    },
  );
  return hook;
}

function translate<Args extends unknown[]>(method: TapMethod, fn: Fn, translation: Translation<Args>): Handler {
  return (...given: unknown[]) => {
    const callback = method === "tapAsync" ? (given.pop() as Fn) : undefined;
    const args = given as Args;
    if (translation.when && !translation.when(...args))
      return method === "tapPromise" ? Promise.resolve() : callback?.();

    const oldArgs = translation.args?.(...args) ?? args;
    const finish = (value: unknown): unknown => (translation.result ? translation.result(value, args, oldArgs) : value);
    if (callback) {
      return fn(...oldArgs, (error: unknown, value: unknown) =>
        error ? callback(error) : callback(null, finish(value)),
      );
    }
    const value = fn(...oldArgs);
    return method === "tapPromise" && isPromise(value) ? value.then(finish) : finish(value);
  };
}

export function deriveHookMap(hookFor: (key: string) => Hook): HookMap {
  const map = { for: hookFor, get: hookFor };
  return Object.assign(map, Object.fromEntries(TAP_METHODS.map((method) => [method, tapByKey(map, method)])));
}

export function refusedHook(scope: Scope, api: string, replacement: string): CallableHook {
  const refuse = (): never => {
    throw refusal(scope, api, replacement);
  };
  return createHook(refuse, {
    taps: [],
    call: refuse,
    callAsync: refuse,
    promise: refuse,
    intercept: refuse,
    for: refuse,
  });
}
