// `hooks` as a wrapped plugin sees it: the real ones, the restored ones, and room for its own.
import { oncePer } from "../../../support/memoize";
import { addedHooksOf } from "../../bundler/added-hooks";
import type { Hook, Hooks, Tapable } from "../../bundler/shapes";
import type { Owner } from "../../catalogue/entries";
import { findHook, hookNamesOf, isWebpackHook } from "../../catalogue/hooks";
import { unlistDeprecatedHook } from "../compiler/profiler";
import { generationOf } from "../generation";
import { callerScope, noteWebpack5Use } from "../scope/caller";
import type { Member } from "../scope/fit";
import { showOldTapNames } from "../scope/interceptors";
import { overlay } from "../scope/overlay";
import type { Scope } from "../scope/scope";
import { currentScope, inScope, outside, peek } from "../scope/scope";
import { followTapsLike, hookNames } from "../scope/taps";
import { noteUse } from "../scope/uses";
import type { Compiler } from "../shapes";
import { adoptListeners } from "./custom-events";
import { refusedHook } from "./derived-hook";

/** Returns the restored hook of that name, or nothing where the real one will do. Sees the real objects. */
export type RestoreHook<Self> = (self: Self, name: string, scope: Scope) => object | undefined;

const ONLY_IN_WEBPACK_5 = ["processAssets", "afterProcessAssets", "initialize", "finishMake"];

export function hooksMember<Self extends Tapable>(owner: Owner, restore: RestoreHook<Self>): Member<Self> {
  const viewOf = oncePer((self: Self) => createView(owner, self, restore));
  return { get: viewOf };
}

function createView<Self extends Tapable>(owner: Owner, self: Self, restore: RestoreHook<Self>): Hooks {
  const real = (): Hooks => peek(() => self.hooks ?? {});
  const added = addedHooksOf(self);

  const find = (name: string, scope: Scope): object | undefined => {
    const hook = added.get(name) ?? restore(self, name, scope);
    if (hook) return hook;
    const entry = findHook(owner, name);
    // webpack 5 keeps stand-ins for some lost hooks, whose errors name no plugin.
    const existing = entry?.isRestored === false && !real()[name]?.taps ? undefined : real()[name];
    if (existing || scope.knowsWebpack5 || !isWebpackHook(owner, name)) return existing;
    // An early webpack 4 lacks some hooks, and a plugin that looks before it taps must find what it would unwrapped.
    if (scope.compilers.some((compiler) => generationOf(compiler as Compiler) === "webpack4")) return undefined;
    return refusedHook(scope, `${owner}.hooks.${name}`, entry?.replacement ?? "a hook that this bundler has");
  };

  // A view that a plugin has kept may be read where its scope was lost.
  let lastScope: Scope | undefined;
  // Whoever copies all the hooks reads the new ones without knowing them.
  const listers = new Set<Scope | undefined>();
  return overlay<Hooks>({
    get(name) {
      if (ONLY_IN_WEBPACK_5.includes(name) && real()[name] && !listers.has(currentScope())) noteWebpack5Use();
      const scope = (lastScope = currentScope() ?? lastScope);
      if (scope && !added.has(name)) noteUse("hook", self, name, scope, owner);
      const hook = (scope ? peek(() => find(name, scope)) : real()[name]) as Hook | undefined;
      if (typeof hook !== "object" || !hook) return hook;
      hookNames.set(hook, name);
      if (scope && !scope.knowsWebpack5 && Array.isArray(hook.taps)) peek(() => showOldTapNames(hook.taps));
      return hook;
    },
    keys() {
      listers.add(currentScope());
      const scope = currentScope() && callerScope();
      const isWebpacksOwn = currentScope() && !scope;
      if (isWebpacksOwn && owner === "compiler") outside(() => unlistDeprecatedHook(self));
      const old = scope && !scope.knowsWebpack5 ? hookNamesOf(owner) : [];
      const restored = old.filter((name) => peek(() => restore(self, name, scope as Scope)));
      return [...new Set([...Object.keys(real()), ...added.keys(), ...restored])];
    },
    set(name, hook) {
      followTapsLike(hook);
      if (Object.isFrozen(real())) added.set(name, hook as Hook);
      else real()[name] = hook as Hook;
      inScope(undefined, () => adoptListeners(self));
    },
    remove: (name) => added.delete(name) || Reflect.deleteProperty(real(), name),
  });
}
