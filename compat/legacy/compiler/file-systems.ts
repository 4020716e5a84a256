import { dirname, join } from "path";
import { oncePer } from "../../../support/memoize";
import type { Callback, Handler } from "../../bundler/shapes";
import type { Member, Members } from "../scope/fit";
import { fit, leaving, oldShape, property } from "../scope/fit";
import type { Fn } from "../scope/scope";
import { bindScope } from "../scope/scope";

interface OutputFileSystem {
  mkdir(path: string, callback: (error?: NodeJS.ErrnoException | null) => void): void;
}

interface CacheBackend {
  _provider?: Fn;
  _syncProvider?: Fn;
  _providerContext: object;
  _data: Map<string, { err: unknown; result: unknown; level: Set<string> }>;
}

/** Not `{ recursive: true }`, which some in-memory file systems lack. */
function mkdirp(fileSystem: OutputFileSystem, path: string, callback: Callback): void {
  fileSystem.mkdir(path, (error) => {
    if (error?.code !== "ENOENT" || dirname(path) === path) return callback(error?.code === "EEXIST" ? null : error);
    mkdirp(fileSystem, dirname(path), (failure) => (failure ? callback(failure) : mkdirp(fileSystem, path, callback)));
  });
}

/** Plugins tell the disk from memory by the name of this class. */
class NodeOutputFileSystem {}

const isDisk = (fileSystem: object): boolean => fileSystem === require("fs") || "gracefulify" in fileSystem;

const fitOutput = oncePer((fileSystem: OutputFileSystem) => {
  fit(fileSystem, {
    mkdirp: property((_self, _scope, real) => real() ?? mkdirp.bind(undefined, fileSystem)),
    join: property((_self, _scope, real) => real() ?? join),
    ...(isDisk(fileSystem) && { constructor: oldShape(property<object>(() => NodeOutputFileSystem)) }),
  });
  return fileSystem;
});

/** webpack 4 needed only `mkdirp`, `join` and `writeFile`. To webpack 5 one without `stat` is always empty. */
function completeOutput(fileSystem: { mkdirp?: Handler }): void {
  const findNothing = (path: string, ...rest: unknown[]): void =>
    (rest.pop() as Callback)(Object.assign(new Error(`ENOENT: no such file, ${path}`), { code: "ENOENT" }));
  const added = { mkdir: fileSystem.mkdirp, stat: findNothing, readFile: findNothing };
  for (const [name, value] of Object.entries(added)) {
    if (!(name in fileSystem)) Reflect.defineProperty(fileSystem, name, { value, configurable: true, writable: true });
  }
}

const READS = ["stat", "readFile", "readdir", "readJson", "readlink"];

/** The reads that the cache falls back on, which plugins call to get past it and replace to make up files. */
function uncached(read: string, field: "_provider" | "_syncProvider"): Member<object> {
  const backendOf = (fileSystem: object): CacheBackend | undefined =>
    Reflect.get(fileSystem, `_${read}Backend`) as CacheBackend | undefined;
  return property(
    (fileSystem, _scope, real) => {
      const backend = backendOf(fileSystem);
      return backend ? (backend[field]?.bind(backend._providerContext) ?? null) : real();
    },
    (fileSystem, provider: Handler, scope, setReal) => {
      const backend = backendOf(fileSystem);
      if (!backend) return setReal(provider);
      const scoped = bindScope(scope, provider);
      backend[field] = (...args) =>
        scoped.apply(
          fileSystem,
          args.map((arg) => (typeof arg === "function" ? bindScope(undefined, arg as Handler) : arg)),
        );
    },
  );
}

const privateMembers = (read: string): [string, Member<object>][] => [
  [`_${read}Storage`, storage(`_${read}Backend`)],
  [`_${read}`, uncached(read, "_provider")],
  [`_${read}Sync`, uncached(read, "_syncProvider")],
];

/** Plugins made up files by putting `[error, result]` pairs into the file system's cache. */
function storage(backendName: string): Member<object> {
  return property((fileSystem, _scope, real) => {
    const cache = (Reflect.get(fileSystem, backendName) as CacheBackend | undefined)?._data;
    if (!cache) return real();
    const data = Object.assign(new Map<string, unknown[]>(), {
      has: (path: string) => cache.has(path),
      delete: (path: string) => cache.delete(path),
      get: (path: string) => (cache.has(path) ? [cache.get(path)?.err, cache.get(path)?.result] : undefined),
      set: (path: string, [err, result]: unknown[]) => cache.set(path, { err, result, level: new Set() }),
    });
    return { data };
  });
}

const fitInput = oncePer((fileSystem: object) => {
  fit(fileSystem, {
    // One read answers all who asked for it, in the scope of whoever was first.
    ...leaving("stat lstat readFile readJson readdir readlink"),
    // A plugin replaces it to put its made-up files back.
    purge: property(
      (_self, _scope, real) => real(),
      (_self, purge: Handler, scope, setReal) => setReal(bindScope(scope, purge)),
    ),
    ...Object.fromEntries(READS.flatMap(privateMembers)),
  });
  return fileSystem;
});

export const inputFileSystem: Member<object> = property((_self, _scope, real) => real() && fitInput(real() as object));

/** webpack 4 never asked for `lstat`, so a plugin's own file system has none. */
function withLstat(fileSystem: Partial<Record<"stat" | "lstat", Handler>> | null): unknown {
  if (fileSystem?.stat && !fileSystem.lstat) {
    const lstat = (...args: never[]): unknown => fileSystem.stat?.(...args);
    Reflect.defineProperty(fileSystem, "lstat", { value: lstat, configurable: true, writable: true });
  }
  return fileSystem;
}

export const FILE_SYSTEMS: Members<object> = {
  inputFileSystem: property(inputFileSystem.get, (_self, given: never, _scope, setReal) => setReal(withLstat(given))),
  outputFileSystem: property(
    (_self, _scope, real) => real() && fitOutput(real() as OutputFileSystem),
    (_self, fileSystem: object | null, _scope, setReal) => {
      if (fileSystem) completeOutput(fileSystem);
      setReal(fileSystem);
    },
  ),
};
