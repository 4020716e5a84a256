import { inspect } from "util";

export interface Table {
  get(key: string): unknown;
  keys(): string[];
  set(key: string, value: unknown): void;
  remove(key: string): void;
  /** Defaults to whether `get` finds something. */
  has?(key: string): boolean;
}

/** `console.log` shows a proxy's target and not the proxy. */
export function printAs<Target extends object>(target: Target, contents: () => unknown): Target {
  return Object.defineProperty(target, inspect.custom, { value: contents, configurable: true });
}

/** An object whose properties are a table's. What the table lacks comes from `base`, such as `hasOwnProperty`. */
export function overlay<Shape extends object>(table: Table, base: object = {}): Shape {
  const has = (key: string | symbol): key is string =>
    typeof key === "string" && (table.has ? table.has(key) : table.get(key) !== undefined);
  const set = (key: string | symbol, value: unknown): boolean => {
    if (typeof key === "symbol") return Reflect.set(base, key, value);
    table.set(key, value);
    return true;
  };
  printAs(base, () => Object.fromEntries(table.keys().map((key) => [key, table.get(key)])));
  return new Proxy(base, {
    get(_base, key) {
      const value = typeof key === "string" ? table.get(key) : undefined;
      return value === undefined ? (Reflect.get(base, key) as unknown) : value;
    },
    has: (_base, key) => has(key) || key in base,
    ownKeys: () => [...new Set([...table.keys(), ...Reflect.ownKeys(base)])],
    getOwnPropertyDescriptor: (_base, key) =>
      Reflect.getOwnPropertyDescriptor(base, key) ??
      (has(key) ? { value: table.get(key), writable: true, enumerable: true, configurable: true } : undefined),
    set: (_base, key, value) => set(key, value),
    // A table can be neither locked nor frozen, and a proxy may not claim that it is.
    defineProperty: (_base, key, descriptor) =>
      descriptor.configurable !== false && set(key, descriptor.get ? descriptor.get() : descriptor.value),
    preventExtensions: () => false,
    deleteProperty(_base, key) {
      if (typeof key === "string") table.remove(key);
      return true;
    },
  }) as Shape;
}

/** A stand-in for an object that differs from it in a few members. */
export function amended<Shape extends object>(real: Shape, members: Record<string, () => unknown>): Shape {
  // A proxy may not differ from a frozen target.
  return new Proxy(Object.isFrozen(real) ? (Object.create(real) as Shape) : real, {
    get(_real, key) {
      if (typeof key === "string" && Object.keys(members).includes(key)) return members[key]();
      const value = Reflect.get(real, key) as unknown;
      return typeof value === "function" && key !== "constructor" ? (value.bind(real) as unknown) : value;
    },
    set: (_real, key, value) => Reflect.set(real, key, value),
  });
}

/** A Map that also reads as the plain object that webpack 3 had in its place. */
export function mapAsObject<Value>(map: Map<string, Value>): Map<string, Value> {
  const member = (key: string | symbol): unknown => {
    const value = Reflect.get(map, key) as unknown;
    return typeof value === "function" && key !== "constructor" ? (value.bind(map) as unknown) : value;
  };
  const isEntry = (key: string | symbol): key is string => typeof key === "string" && map.has(key);
  return new Proxy(
    printAs(new Map<string, Value>(), () => map),
    {
      get: (_blank, key) => (key in map || !isEntry(key) ? member(key) : map.get(key)),
      has: (_blank, key) => key in map || isEntry(key),
      ownKeys: () => [...map.keys()].filter((key) => typeof key === "string"),
      getOwnPropertyDescriptor: (_blank, key) =>
        isEntry(key) ? { value: map.get(key), writable: true, enumerable: true, configurable: true } : undefined,
      set: (_blank, key, value: Value) => Boolean(map.set(String(key), value)),
      deleteProperty: (_blank, key) => map.delete(String(key)) || true,
    },
  );
}
