// What legacy() returns in place of a plugin: the same plugin in all but `apply`, and the original left as it was.
import { inspect } from "util";
import { oncePer } from "../../support/memoize";
import type { Fn } from "./scope/scope";

export type Enter = (call: () => unknown) => unknown;

/** By the wrapper, and by its `apply`, which a copy of the wrapper has too. */
const originals = new WeakMap<object, object>();

function originalOf(plugin: unknown): object | undefined {
  return originals.get(plugin as object) ?? originals.get((plugin as { apply: object } | undefined)?.apply as object);
}

export const isWrapper = (plugin: object): boolean => originalOf(plugin) !== undefined;

/** `enter` runs a call of one of the plugin's other methods. */
export function createWrapper(plugin: object, apply: (target: object) => void, enter: Enter): object {
  const wrapper = typeof plugin === "function" ? wrapFunction(plugin as Fn, apply) : wrapInstance(plugin, apply, enter);
  originals.set(wrapper, plugin).set(apply, plugin);
  return wrapper;
}

function wrapFunction(plugin: Fn, apply: (target: object) => void): object {
  // A resolver passes itself as `this` alone.
  function wrapper(this: object, target?: object): void {
    apply(target ?? this);
  }
  // webpack-chain prints a function plugin's source.
  const toString = { value: () => plugin.toString(), writable: true, configurable: true };
  return Object.assign(Object.defineProperties(wrapper, { name: { value: plugin.name }, toString }), plugin);
}

/**
 * Over a blank object, since a proxy may not differ from a frozen target. It may not report more than its target has
 * either, so whatever is locked through the wrapper is copied to the blank.
 */
function wrapInstance(plugin: object, apply: (target: object) => void, enter: Enter): object {
  const ownOf = (key: string | symbol): PropertyDescriptor | undefined => Reflect.getOwnPropertyDescriptor(plugin, key);
  const print = (_depth: number, options: object): string => inspect(plugin, options);
  let prototype = Object.getPrototypeOf(plugin) as object | null;
  // webpack-merge 4 deep-clones plugins, and a clone takes its methods from the prototype.
  if (!ownOf("apply")) {
    prototype = Object.create(prototype, {
      apply: { value: apply, writable: true, configurable: true },
      [inspect.custom]: { value: print },
    }) as object;
  }
  const blank = Object.create(prototype) as object;
  // Private fields answer only to the original.
  const entering = oncePer(
    (method: Fn): Fn =>
      (...args) =>
        enter(() => method.apply(plugin, args)),
  );
  const read = (key: string | symbol): unknown => {
    if (key === "apply") return apply;
    const value = Reflect.get(plugin, key) as unknown;
    return typeof value === "function" && key !== "constructor" && !ownOf(key) ? entering(value as Fn) : value;
  };
  const isLocked = (key: string | symbol): boolean =>
    Reflect.getOwnPropertyDescriptor(blank, key)?.configurable === false;
  const describe = (key: string | symbol): PropertyDescriptor | undefined => {
    const own = ownOf(key);
    if (own && isLocked(key)) return { ...own, ...("value" in own && { value: read(key) }) };
    return own && { value: read(key), writable: true, enumerable: own.enumerable, configurable: true };
  };
  const forgetDeleted = (): void => {
    for (const key of Reflect.ownKeys(blank)) if (!ownOf(key)) Reflect.deleteProperty(blank, key);
  };

  return new Proxy(blank, {
    get: (_blank, key) => read(key),
    set(_blank, key, value) {
      if (key !== "apply") return Reflect.set(plugin, key, value);
      apply = value as typeof apply;
      return true;
    },
    has: (_blank, key) => (forgetDeleted(), key in plugin),
    deleteProperty: (_blank, key) => Reflect.deleteProperty(plugin, key) && Reflect.deleteProperty(blank, key),
    ownKeys: () => (forgetDeleted(), Reflect.ownKeys(plugin)),
    getOwnPropertyDescriptor: (_blank, key) => (forgetDeleted(), describe(key)),
    defineProperty(_blank, key, descriptor) {
      if (key === "apply" && "value" in descriptor) {
        apply = descriptor.value as typeof apply;
        return descriptor.configurable !== false;
      }
      if (!Reflect.defineProperty(plugin, key, descriptor)) return false;
      const own = ownOf(key) as PropertyDescriptor;
      if (own.configurable) return true;
      return Reflect.defineProperty(blank, key, { ...own, ...("value" in own && { value: read(key) }) });
    },
    preventExtensions() {
      for (const key of Reflect.ownKeys(plugin))
        if (!isLocked(key)) Reflect.defineProperty(blank, key, describe(key) ?? {});
      return Reflect.preventExtensions(plugin) && Reflect.preventExtensions(blank);
    },
  });
}

/** The config's list for a plugin that looks for its own place in it. */
export function unwrappedPlugins(plugins: unknown[]): unknown[] {
  // A proxy may not differ from a frozen target.
  if (Object.isFrozen(plugins)) return plugins.map((plugin) => originalOf(plugin) ?? plugin);
  return new Proxy(plugins, {
    get(_plugins, key, receiver) {
      const value = Reflect.get(plugins, key) as unknown;
      // Moving items about must move the wrappers.
      if (["splice", "unshift", "shift", "sort", "reverse"].includes(key as string)) return (value as Fn).bind(plugins);
      return originalOf(value) ?? (Reflect.get(plugins, key, receiver) as unknown);
    },
  });
}
