// Stands in for a module that cannot be loaded, so that the rest of the config can be.
import type { Import } from "../protocol";

export interface Stub {
  import: Import;
  /** The export that it stands for, if not the module as a whole. */
  name?: string;
}

const stubs = new WeakMap<object, Stub>();

export const stubBehind = (value: unknown): Stub | undefined => stubs.get(value as object);

/** Every call, construction and property of it gives another. */
export function createStub(imported: Import, name?: string): unknown {
  const read = (key: string | symbol): unknown => {
    if (key === "then" || key === "__esModule") return undefined;
    // A loader's path, which must be a string.
    if (key === "loader" || key === Symbol.toPrimitive) return key === "loader" ? EMPTY_LOADER : () => EMPTY_LOADER;
    if (typeof key === "symbol") return undefined;
    return createStub(imported, /^[A-Z]/.test(key) ? key : name);
  };
  // A bound function can be constructed, and has no property that a proxy must report as it is.
  const stub: object = new Proxy(function () {}.bind(undefined), {
    get: (_target, key) => read(key),
    getOwnPropertyDescriptor: (_target, key) => ({ value: read(key), configurable: true, writable: true }),
    apply: () => createStub(imported, name),
    construct: () => createStub(imported, name) as object,
  });
  stubs.set(stub, { import: imported, name });
  return stub;
}

const EMPTY_LOADER = require.resolve("./empty-loader");
