import { dirname, join } from "path";
import { oncePer } from "../memoize";
import type { Callback, Handler } from "../shapes";
import type { Member, Members } from "./core/fit";
import { fit, leaving, property } from "./core/fit";
import { bindScope } from "./core/scope";

interface OutputFileSystem {
  mkdir(path: string, callback: (error?: NodeJS.ErrnoException | null) => void): void;
}

interface CacheBackend {
  _data: Map<string, { err: unknown; result: unknown; level: Set<string> }>;
}

/** Not `{ recursive: true }`, which some in-memory file systems lack. */
function mkdirp(fileSystem: OutputFileSystem, path: string, callback: Callback): void {
  fileSystem.mkdir(path, (error) => {
    if (error?.code !== "ENOENT" || dirname(path) === path) return callback(error?.code === "EEXIST" ? null : error);
    mkdirp(fileSystem, dirname(path), (failure) => (failure ? callback(failure) : mkdirp(fileSystem, path, callback)));
  });
}

const fitOutput = oncePer((fileSystem: OutputFileSystem) => {
  fit(fileSystem, {
    mkdirp: property((_self, _scope, real) => real() ?? mkdirp.bind(undefined, fileSystem)),
    join: property((_self, _scope, real) => real() ?? join),
  });
  return fileSystem;
});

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
    _statStorage: storage("_statBackend"),
    _readFileStorage: storage("_readFileBackend"),
    _readdirStorage: storage("_readdirBackend"),
  });
  return fileSystem;
});

export const inputFileSystem: Member<object> = property((_self, _scope, real) => real() && fitInput(real() as object));

export const FILE_SYSTEMS: Members<object> = {
  inputFileSystem,
  outputFileSystem: property((_self, _scope, real) => real() && fitOutput(real() as OutputFileSystem)),
};
