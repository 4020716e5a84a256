// An interceptor is a wrapped plugin's code too, and what it wraps is someone else's.
import type { Handler, Tap } from "../../bundler/shapes";
import { oldTapName } from "../../catalogue/tap-names";
import type { Interceptor } from "../shapes";
import { fit, oldShape, property } from "./fit";
import { scopedHandler } from "./handlers";
import type { Fn, Scope } from "./scope";
import { bindScope, currentScope, inScope, outside, peek } from "./scope";

export function scopedInterceptor(given: Interceptor, scope: Scope): Interceptor {
  const bound = Object.entries(given).map(([key, value]: [string, unknown]) => [
    key,
    typeof value === "function" ? bindScope(scope, value as Handler) : value,
  ]);
  return { ...(Object.fromEntries(bound) as Interceptor), ...(given.register && { register }) };

  function register(tap: Tap): Tap {
    const name = peek(() => tap.name);
    const shown = { ...tap, name: scope.knowsWebpack5 ? name : oldTapName(name), fn: leavingFor(tap) };
    const before = { ...shown };
    const answer = inScope(scope, () => given.register?.(shown)) ?? shown;
    return {
      ...answer,
      name: answer.name === before.name ? name : answer.name,
      fn: answer.fn === before.fn ? tap.fn : scopedHandler(scope, undefined, answer.type, answer.fn),
    };
  }
}

const leavingFor = ({ type, fn }: Tap): Fn =>
  function (...args) {
    if (type === "async") args.push(bindScope(currentScope(), args.pop() as Handler));
    return outside(() => (fn as Fn).apply(this, args));
  };

const OLD_NAME = { name: oldShape(property<Tap>((_tap, _scope, real) => oldTapName(real() as string))) };
const renamed = new WeakSet<Tap>();

/** For a plugin that looks through `hook.taps`, or taps `before` one of them. */
export function showOldTapNames(taps: Tap[]): void {
  for (const tap of taps) {
    if (renamed.has(tap) || oldTapName(tap.name) === tap.name) continue;
    renamed.add(tap);
    fit(tap, OLD_NAME);
  }
}
