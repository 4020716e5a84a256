// What legacy() returns in place of a plugin: the same plugin in all but `apply`, and the original left as it was.
import type { Fn } from "./core/scope";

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
  return Object.assign(Object.defineProperty(wrapper, "name", { value: plugin.name }), plugin);
}

/** Over a blank object, since a proxy may not differ from a frozen target. */
function wrapInstance(plugin: object, apply: (target: object) => void, enter: Enter): object {
  let prototype = Object.getPrototypeOf(plugin) as object | null;
  // webpack-merge 4 deep-clones plugins, and a clone takes its methods from the prototype.
  if (!Reflect.getOwnPropertyDescriptor(plugin, "apply")) {
    prototype = Object.create(prototype, { apply: { value: apply, writable: true, configurable: true } }) as object;
  }
  const blank = Object.create(prototype) as object;
  const read = (key: string | symbol): unknown => {
    if (key === "apply") return apply;
    const value = Reflect.get(plugin, key) as unknown;
    // Private fields answer only to the original.
    const isMethod =
      typeof value === "function" && key !== "constructor" && !Reflect.getOwnPropertyDescriptor(plugin, key);
    return isMethod ? (...args: unknown[]) => enter(() => (value as Fn).apply(plugin, args)) : value;
  };
  return new Proxy(blank, {
    get: (_blank, key) => read(key),
    set: (_blank, key, value) => {
      if (key !== "apply") return Reflect.set(plugin, key, value);
      apply = value as typeof apply;
      return true;
    },
    has: (_blank, key) => key in plugin,
    deleteProperty: (_blank, key) => Reflect.deleteProperty(plugin, key),
    ownKeys: () => Reflect.ownKeys(plugin),
    getOwnPropertyDescriptor(_blank, key) {
      const own = Reflect.getOwnPropertyDescriptor(plugin, key);
      return own && { value: read(key), writable: true, enumerable: own.enumerable, configurable: true };
    },
  });
}

/** The config's list for a plugin that looks for its own place in it. */
export function unwrappedPlugins(plugins: unknown[]): unknown[] {
  return new Proxy(plugins, {
    get(_plugins, key, receiver) {
      const value = Reflect.get(plugins, key) as unknown;
      // Moving items about must move the wrappers.
      if (["splice", "unshift", "shift", "sort", "reverse"].includes(key as string)) return (value as Fn).bind(plugins);
      return originalOf(value) ?? (Reflect.get(plugins, key, receiver) as unknown);
    },
  });
}
