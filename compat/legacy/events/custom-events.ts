// webpack 3's free-form events: any name can be listened to with plugin() and sent with applyPlugins…().
import { oncePer } from "../../../support/memoize";
import { addedHooksOf } from "../../bundler/added-hooks";
import type { Hook, Tapable } from "../../bundler/shapes";
import type { Owner } from "../../catalogue/entries";
import { isPromise } from "../scope/handlers";
import type { Fn, Scope } from "../scope/scope";
import { bindScope, inScope } from "../scope/scope";
import { hookNames } from "../scope/taps";
import type { CallableHook } from "../shapes";
import { warn } from "../warnings/warn";

interface Listener {
  scope: Scope;
  fn: Fn;
}

export type Sender = (listeners: Fn[], args: unknown[]) => unknown;

export const camelCase = (name: string): string =>
  name.replace(/[- ]([a-z])/g, (_match, letter: string) => letter.toUpperCase());

const listenersOf = oncePer<Tapable, Map<string, Listener[]>>(() => new Map());

/** For each plugin, the events that something has sent, or has made a hook for. */
const heardBy = oncePer<Scope, Set<string>>(() => new Set());

export function noteHeard(scope: Scope, event: string): void {
  heardBy(scope).add(event);
}

/** webpack 4 refused such a listener at once. Here the sender may still come. */
export function expectEvent(scope: Scope, event: string, owner: Owner): void {
  const heard = heardBy(scope);
  warn(scope, {
    code: "LEGACY_HOOK_NEVER_CALLED",
    api: `${owner}.plugin("${event}")`,
    problem: `it listens to "${event}" on the ${owner}, and nothing in this build sends that event.`,
    replacement: "a hook that exists, unless the plugin that sends it is missing from the config",
    isCleared: () => heard.has(event),
    waitsForDone: true,
  });
}

export function addListener(owner: Tapable, event: string, listener: Listener): void {
  const events = listenersOf(owner);
  events.set(event, [...(events.get(event) ?? []), listener]);
}

export function listenersFor(owner: Tapable, event: string): Fn[] {
  const listeners = listenersOf(owner).get(event) ?? [];
  for (const { scope } of listeners) noteHeard(scope, event);
  return listeners.map(({ scope, fn }) => bindScope(scope, fn));
}

/** On webpack 3 a listener could come before the plugin that sends the event, and so before its hook exists. */
export function adoptListeners(owner: Tapable): void {
  const events = listenersOf(owner);
  for (const [event, listeners] of events) {
    const hook = [event, camelCase(event)]
      .map((name) => addedHooksOf(owner).get(name) ?? owner.hooks?.[name])
      .find(Boolean);
    if (!hook) continue;
    events.delete(event);
    for (const { scope } of listeners) noteHeard(scope, event);
    hookNames.set(hook, event);
    for (const { scope, fn } of listeners) inScope(scope, () => tapForeignHook(hook, scope.plugin, fn));
  }
}

/**
 * Another plugin's async event came with a callback on webpack 3 and without one on 4. The handler may finish either
 * way: by calling back, or by returning if it takes no callback or has a result.
 */
export function tapForeignHook(hook: Hook, name: string, fn: Fn): void {
  const { call, _args: parameters = [] } = hook as CallableHook;
  if (call) return hook.tap(name, fn);
  hook.tapAsync(name, (...args: unknown[]) => {
    const callback = args.pop() as Fn;
    let hasFinished = false;
    const finish = (...results: unknown[]): void => {
      if (hasFinished) return;
      hasFinished = true;
      callback(...results);
    };
    const takesCallback = fn.length > parameters.length;
    const returned = (value: unknown): void => {
      if (!takesCallback || (value !== undefined && value === args[0])) finish(null, value);
    };
    const result = fn(...args, finish);
    return isPromise(result) ? result.then(returned) : returned(result);
  });
}

const each: Sender = (listeners, args) => listeners.forEach((fn) => fn(...args));
const waterfall: Sender = (listeners, [first, ...rest]) => listeners.reduce((value, fn) => fn(value, ...rest), first);

const bail: Sender = (listeners, args) => {
  for (const fn of listeners) {
    const result = fn(...args);
    if (result !== undefined) return result;
  }
  return undefined;
};

const inSeries =
  (kind: "each" | "bail" | "waterfall"): Sender =>
  (listeners, given) => {
    const [args, callback] = [given.slice(0, -1), given[given.length - 1] as Fn];
    const step = (index: number): unknown => {
      if (index === listeners.length) return kind === "waterfall" ? callback(null, args[0]) : callback();
      return listeners[index](...args, (...results: unknown[]) => {
        if (results[0] || (kind === "bail" && results.length > 0)) return callback(...results);
        if (kind === "waterfall") args[0] = results[1];
        return step(index + 1);
      });
    };
    return step(0);
  };

/** Ends with the first listener, in their order, that has an error or a result. */
const inParallel =
  (kind: "each" | "bail"): Sender =>
  (listeners, given) => {
    const [args, callback] = [given.slice(0, -1), given[given.length - 1] as Fn];
    const outcomes = new Map<number, unknown[]>();
    const isDecisive = (results: unknown[] = []): boolean =>
      Boolean(results[0]) || (kind === "bail" && results.length > 0);
    let hasFinished = false;
    const check = (): void => {
      const open = listeners.findIndex((_fn, index) => !outcomes.has(index) || isDecisive(outcomes.get(index)));
      if (hasFinished || (open >= 0 && !outcomes.has(open))) return;
      hasFinished = true;
      callback(...(outcomes.get(open) ?? []));
    };
    listeners.forEach((fn, index) => fn(...args, (...results: unknown[]) => outcomes.set(index, results) && check()));
    check();
  };

const family = (name: string, suffixes: string, send: Sender): [string, Sender][] =>
  ["", ...suffixes].map((suffix) => [`applyPlugins${name}${suffix}`, send]);

export const SENDERS = new Map([
  ...family("", "012", each),
  ...family("Waterfall", "012", waterfall),
  ...family("BailResult", "12345", bail),
  ...family("Async", "", inSeries("each")),
  ...family("AsyncSeries", "1", inSeries("each")),
  ...family("AsyncSeriesBailResult", "1", inSeries("bail")),
  ...family("AsyncWaterfall", "", inSeries("waterfall")),
  ...family("Parallel", "", inParallel("each")),
  ...family("ParallelBailResult", "1", inParallel("bail")),
]);
