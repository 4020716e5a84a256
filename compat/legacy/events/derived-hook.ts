// An old hook, made of one that exists.
import type { Handler, Hook, TapOptions } from "../../bundler/shapes";
import { isPromise } from "../scope/handlers";
import { refusal } from "../scope/refuse";
import type { Fn, Scope } from "../scope/scope";
import type { HookMap, TapMethod } from "../scope/taps";
import { hookNames, TAP_METHODS, tapByKey } from "../scope/taps";
import type { CallableHook, Interceptor } from "../shapes";

/** All three functions run in the plugin's scope, and get the real hook's arguments. */
export interface Translation<Args extends unknown[]> {
  stage?: number;
  /** Whether this call concerns the old hook. */
  when?(...args: Args): boolean;
  args?(...args: Args): unknown[];
  /** What the real hook is to get back. */
  result?(value: unknown, args: Args, oldArgs: unknown[]): unknown;
}

type Register = (method: TapMethod, options: TapOptions, fn: Fn) => void;

/** The rest of tapable's interface, for a hook that no real one stands behind. Nothing is called or intercepted. */
const WITHOUT_A_HOOK = Object.freeze({
  _args: [],
  taps: [],
  interceptors: [],
  call: () => undefined,
  callAsync: (...args: unknown[]) => (args.pop() as Fn)(),
  promise: () => Promise.resolve(),
  intercept: () => undefined,
  isUsed: () => false,
});

/** `rest` has all that is not about tapping. */
export function createHook(
  register: Register,
  rest: object = { ...WITHOUT_A_HOOK },
  defaults: object = {},
): CallableHook {
  const withOptions = (options: object): Hook => createHook(register, rest, { ...defaults, ...options });
  const hook = Object.assign(Object.create(rest) as CallableHook, { withOptions });
  for (const method of TAP_METHODS) {
    hook[method] = (options, fn) => {
      const name = hookNames.get(hook);
      if (name) hookNames.set(rest, name);
      register(method, { ...defaults, ...(typeof options === "string" ? { name: options } : options) }, fn as Fn);
    };
  }
  return hook;
}

/** A hook that taps each of several, and is the first in all else. */
export function combineHooks(...hooks: CallableHook[]): CallableHook {
  return createHook((method, options, fn) => hooks.forEach((hook) => hook[method](options, fn)), hooks[0]);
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
      name: real.name,
      get taps() {
        return real.taps;
      },
      get interceptors() {
        return real.interceptors;
      },
      _args: real._args,
      _resetCompilation: () => real._resetCompilation?.(),
      call: real.call && ((...args: unknown[]) => real.call?.(...args)),
      callAsync: (...args: unknown[]) => real.callAsync?.(...args),
      promise: (...args: unknown[]) => real.promise?.(...args),
      intercept: (interceptor: Interceptor) => real.intercept?.(translateInterceptor(interceptor, translation)),
      isUsed: () => real.isUsed?.(),
    },
  );
  return hook;
}

/** Its `call` is given the old arguments, after the context if it asks for one. */
function translateInterceptor<Args extends unknown[]>(given: Interceptor, translation: Translation<Args>): Interceptor {
  const { call, context } = given;
  if (!call) return given;
  const translated: Fn = (...all) => {
    const [head, args] = [all.slice(0, context ? 1 : 0), all.slice(context ? 1 : 0) as Args];
    if (translation.when?.(...args) !== false) call.call(given, ...head, ...(translation.args?.(...args) ?? args));
  };
  return { ...given, call: translated };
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

/** With a `real` map, its keys are this one's. */
export function deriveHookMap(hookFor: (key: string) => Hook, real?: HookMap): HookMap {
  const own = {
    for: hookFor,
    get: (key: string) => (!real || real.get?.(key) ? hookFor(key) : undefined),
    ...(!real && { intercept: () => undefined, _map: new Map() }),
  };
  const map = Object.assign(Object.create(real ?? Object.prototype) as HookMap, own);
  for (const method of TAP_METHODS)
    Object.defineProperty(map, method, { value: tapByKey(map, method), writable: true });
  return map;
}

export function refusedHook(scope: Scope, api: string, replacement: string): CallableHook {
  return failingHook(() => refusal(scope, api, replacement));
}

export function failingHook(createError: () => Error): CallableHook {
  const refuse = (): never => {
    throw createError();
  };
  return createHook(refuse, {
    ...WITHOUT_A_HOOK,
    call: refuse,
    callAsync: refuse,
    promise: refuse,
    intercept: refuse,
    for: refuse,
  });
}
