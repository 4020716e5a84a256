// What legacy() returns in place of a plugin: the same plugin in all but `apply`, and the original left as it was.
import type { Fn } from "./core/scope";

const originals = new WeakMap<object, object>();

export const isWrapper = (plugin: object): boolean => originals.has(plugin);

export function createWrapper(plugin: object, apply: (target: object) => void): object {
  const wrapper = typeof plugin === "function" ? wrapFunction(plugin as Fn, apply) : wrapInstance(plugin, apply);
  originals.set(wrapper, plugin);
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
function wrapInstance(plugin: object, apply: (target: object) => void): object {
  const blank = Object.create(Object.getPrototypeOf(plugin) as object | null) as object;
  const read = (key: string | symbol): unknown => {
    if (key === "apply") return apply;
    const value = Reflect.get(plugin, key) as unknown;
    // Private fields answer only to the original.
    const isMethod =
      typeof value === "function" && key !== "constructor" && !Reflect.getOwnPropertyDescriptor(plugin, key);
    return isMethod ? (value as Fn).bind(plugin) : value;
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
      return originals.get(value as object) ?? (Reflect.get(plugins, key, receiver) as unknown);
    },
  });
}
