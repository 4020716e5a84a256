// Runs a wrapped plugin's handler inside its scope, and puts its name to whatever goes wrong there.
import { messageOf } from "../../../support/describe-value";
import type { Waiting } from "../../../support/stalls";
import { startWaiting, stopWaiting } from "../../../support/stalls";
import type { Handler, Tap } from "../../bundler/shapes";
import { isGivenOutput, watchingOutputEdits } from "../warnings/output-edits";
import type { Fn, Scope } from "./scope";
import { inScope, outside } from "./scope";

const named = new WeakSet<object>();
let calls = 0;

/** How often an old plugin's synchronous handlers have run. */
export const oldHandlerCalls = (): number => calls;

/** Keeps the error itself, since webpack and other plugins go by its class and fields. */
function withPluginName(scope: Scope, thrown: unknown): unknown {
  const error = thrown as Partial<Error> | null;
  if (typeof error?.message !== "string" || named.has(error)) return thrown;
  named.add(error);
  const { message, stack } = error;
  if (message.includes(scope.plugin)) return thrown;
  Reflect.set(error, "message", `${scope.plugin}: ${message}`);
  if (message && stack)
    Reflect.set(
      error,
      "stack",
      stack.replace(message, () => error.message ?? ""),
    );
  return thrown;
}

export function runAs<Result>(scope: Scope, work: () => Result): Result {
  try {
    return inScope(scope, work);
  } catch (error) {
    throw withPluginName(scope, error);
  }
}

export function scopedHandler(scope: Scope, event: string | undefined, type: Tap["type"], handler: Handler): Fn {
  const fn: Fn = isGivenOutput(event)
    ? function (...args) {
        return watchingOutputEdits(scope, () => (handler as Fn).apply(this, args));
      }
    : (handler as Fn);
  const subject = `${scope.plugin}: ${event ? `its "${event}" handler` : "one of its handlers"}`;
  if (type === "async") return withCallback(scope, fn, () => `${subject} never called its callback`);
  if (type === "promise") return withPromise(scope, fn, () => `${subject} has not settled its promise`);
  return function (...args) {
    if (!scope.knowsWebpack5) calls++;
    return runAs(scope, () => fn.apply(this, args));
  };
}

function withCallback(scope: Scope, fn: Fn, complaint: () => string): Fn {
  return function (...args) {
    const callback = args.pop() as Fn;
    let hasFinished = false;
    const finish = (...results: unknown[]): unknown => {
      hasFinished = true;
      stopWaiting(waiting);
      return outside(() => callback(...results));
    };
    // Once it has called back, a throw comes from whatever ran next.
    const fail = (error: unknown): void => {
      if (hasFinished) throw error;
      finish(withPluginName(scope, error));
    };
    const waiting: Waiting = { complaint, fail: (error) => finish(withLikelyCause(error, args[0])) };
    startWaiting(waiting);
    try {
      const result = inScope(scope, () => fn.call(this, ...args, finish));
      if (isPromise(result)) result.then(undefined, fail);
    } catch (error) {
      fail(error);
    }
  };
}

/** webpack 5 turns a throw in some callbacks into a compile error, which a fatal error would then hide. */
function withLikelyCause(stall: Error, compilation: unknown): Error {
  const errors = (compilation as { errors?: unknown[] } | undefined)?.errors ?? [];
  if (errors.length > 0) stall.message += ` The build's last error was: ${messageOf(errors[errors.length - 1])}`;
  return stall;
}

function withPromise(scope: Scope, fn: Fn, complaint: () => string): Fn {
  return function (...args) {
    const result = runAs(scope, () => fn.apply(this, args));
    if (!isPromise(result)) return result;
    return new Promise((resolve, reject) => {
      // A plugin may reject with anything, and webpack gets it as it is.
      const fail: (error: unknown) => void = reject;
      const waiting: Waiting = { complaint, fail };
      startWaiting(waiting);
      Promise.resolve(result)
        .finally(() => stopWaiting(waiting))
        .then(resolve, (error: unknown) => fail(withPluginName(scope, error)));
    });
  };
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";
}
