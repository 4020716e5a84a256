// `hooks` as a wrapped plugin sees it: the real ones, the restored ones, and room for its own.
import { addedHooksOf } from "../../added-hooks";
import { oncePer } from "../../memoize";
import type { Hook, Hooks, Tapable } from "../../shapes";
import type { Owner } from "../catalogue/entries";
import { findHook, isWebpackHook } from "../catalogue/hooks";
import { noteWebpack5Use } from "../core/caller";
import type { Member } from "../core/fit";
import { overlay } from "../core/overlay";
import type { Scope } from "../core/scope";
import { currentScope, inScope, peek } from "../core/scope";
import { followTapsLike, hookNames } from "../core/taps";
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
    return refusedHook(scope, `${owner}.hooks.${name}`, entry?.replacement ?? "a hook that this bundler has");
  };

  // A view that a plugin has kept may be read where its scope was lost.
  let lastScope: Scope | undefined;
  return overlay<Hooks>({
    get(name) {
      if (ONLY_IN_WEBPACK_5.includes(name) && real()[name]) noteWebpack5Use();
      const scope = (lastScope = currentScope() ?? lastScope);
      const hook = scope ? peek(() => find(name, scope)) : real()[name];
      if (typeof hook === "object" && hook) hookNames.set(hook, name);
      return hook;
    },
    keys: () => [...Object.keys(real()), ...added.keys()],
    set(name, hook) {
      followTapsLike(hook);
      if (Object.isFrozen(real())) added.set(name, hook as Hook);
      else real()[name] = hook as Hook;
      inScope(undefined, () => adoptListeners(self));
    },
    remove: (name) => added.delete(name) || Reflect.deleteProperty(real(), name),
  });
}
