// plugin(), apply() and applyPlugins…(), which every object with hooks once had.
import { describeValue } from "../../../support/describe-value";
import { addedHooksOf } from "../../bundler/added-hooks";
import type { Hook, Tapable } from "../../bundler/shapes";
import type { Owner } from "../../catalogue/entries";
import { isHtmlHook, isWebpackHook } from "../../catalogue/hooks";
import type { Members } from "../scope/fit";
import { property } from "../scope/fit";
import type { Fn, Scope } from "../scope/scope";
import { bindScope, currentScope, inScope, outside, peek } from "../scope/scope";
import type { CallableHook } from "../shapes";
import { addListener, camelCase, expectEvent, listenersFor, noteHeard, SENDERS, tapForeignHook } from "./custom-events";

export interface Dialect<Self> {
  owner: Owner;
  /** The events whose handlers get a callback. webpack 4 went by this list, not by the kind of hook. */
  withCallback?: string;
  /** Registers a handler for an event whose name holds a key or a stage. Returns whether it was one. */
  route?(self: Self, event: string, fn: Fn, scope: Scope): boolean;
}

export function tapableMembers<Self extends Tapable>(dialect: Dialect<Self>): Members<Self> {
  const members: Members<Self> = {
    plugin: property((self, scope) => {
      // Plugins tell webpack 4 from 3 by this function's name.
      return function deprecated(events: string | string[], fn: Fn): void {
        for (const event of [events].flat()) within(scope, (active) => register(dialect, self, event, fn, active));
      };
    }),
    apply: property((self, scope) => (...args: unknown[]) => {
      if (typeof args[0] === "string") return within(scope, () => send(self, "applyPlugins", args));
      return within(scope, () => args.forEach((plugin) => applyPlugin(plugin, self)));
    }),
    hasPlugins: property((self) => (event: string) => {
      return listenersFor(self, event).length > 0 || Boolean(hookFor(self, event)?.taps?.length);
    }),
  };
  for (const name of SENDERS.keys()) {
    members[name] = property(
      (self, scope) =>
        (...args: unknown[]) =>
          within(scope, () => send(self, name, args)),
    );
  }
  return members;
}

export function applyPlugin(plugin: unknown, target: object): void {
  if (typeof plugin === "function") (plugin as Fn).call(target, target);
  else (plugin as { apply(target: object): void }).apply(target);
}

function within<Result>(fallback: Scope, work: (scope: Scope) => Result): Result {
  const scope = currentScope() ?? fallback;
  return inScope(scope, () => work(scope));
}

function register<Self extends Tapable>(dialect: Dialect<Self>, self: Self, event: string, fn: Fn, scope: Scope): void {
  if (typeof event !== "string" || typeof fn !== "function") {
    throw new TypeError(
      `plugin() takes an event and a function, but got ${describeValue(event)} and ${describeValue(fn)}.`,
    );
  }
  const handler = fn.bind(self);
  if (dialect.route?.(self, event, handler, scope)) return;

  const name = camelCase(event);
  const hook = self.hooks?.[name] ?? self.hooks?.[event];
  if (!hook || isStandIn(self, name)) addListener(self, event, { scope, fn: handler });
  if (!hook) return expectEvent(scope, event, dialect.owner);
  noteHeard(scope, event);
  if (dialect.withCallback?.split(" ").includes(event)) hook.tapAsync(scope.plugin, handler);
  else if (isWebpackHook(dialect.owner, name)) hook.tap(scope.plugin, handler);
  else tapForeignHook(hook, scope.plugin, handler);
}

/** An HTML event that we relay from a newer html-webpack-plugin, which an older one may yet send itself. */
function isStandIn(self: Tapable, name: string): boolean {
  return isHtmlHook(name) && !addedHooksOf(self).has(name) && !peek(() => self.hooks?.[name]);
}

function hookFor(self: Tapable, event: string): Hook | undefined {
  const name = camelCase(event);
  return isStandIn(self, name) ? undefined : (self.hooks?.[name] ?? self.hooks?.[event]);
}

function send(self: Tapable, method: string, [event, ...args]: unknown[]): unknown {
  const hook: CallableHook | undefined = hookFor(self, event as string);
  const isAsync = /Async|Parallel/.test(method);
  if (isAsync) args.push(bindScope(currentScope(), args.pop() as Fn));
  if (!hook) return SENDERS.get(method)?.(listenersFor(self, event as string), args);
  if (!isAsync && !hook.call)
    throw new TypeError(`"${String(event)}" is an async event, which ${method}() cannot send.`);
  return outside(() => (isAsync ? hook.callAsync?.(...args) : hook.call?.(...args)));
}
