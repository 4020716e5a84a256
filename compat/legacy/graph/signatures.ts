// Methods that webpack 5 still has, but with other arguments.
import type { Members } from "../scope/fit";
import { around, method } from "../scope/fit";
import { refusal } from "../scope/refuse";
import type { Fn } from "../scope/scope";
import type { Chunk, ChunkGroup, Compilation, Data, Dependency, Module } from "../shapes";
import { compilationOf } from "./compilations";

/** Fills in the graphs that webpack 4 had no need of, from the argument at `position` on. */
function supplying<Self>(
  position: number,
  graphs: (compilation: Compilation) => unknown[],
  moduleOf?: (self: Self) => Module,
): Members<Self>[string] {
  return around((original, self, scope) => (...args: unknown[]) => {
    const isComplete = args[position] !== undefined && typeof args[position] === "object";
    if (isComplete) return original(...args);
    const given = Array.from({ length: position }, (_blank, index) => args[index]);
    return original(...given, ...graphs(compilationOf(moduleOf?.(self), scope)), ...args.slice(position));
  });
}

const itself = (module: Module): Module => module;

export const MODULE_SIGNATURES: Members<Module> = {
  updateHash: supplying(1, ({ chunkGraph, runtimeTemplate }) => [{ chunkGraph, runtimeTemplate }], itself),
  hasReasons: supplying(0, ({ moduleGraph }) => [moduleGraph], itself),
  hasReasonForChunk: supplying(1, ({ moduleGraph, chunkGraph }) => [moduleGraph, chunkGraph], itself),
};

export const chunkSignatures = (compilation: Compilation): Members<Chunk> => ({
  updateHash: supplying(1, () => [compilation.chunkGraph]),
  getChildIdsByOrders: supplying(0, () => [compilation.chunkGraph]),
  getChildIdsByOrdersMap: supplying(0, () => [compilation.chunkGraph]),
});

export const CHUNK_GROUP_SIGNATURES: Members<ChunkGroup> = {
  getChildrenByOrders: supplying(0, ({ moduleGraph, chunkGraph }) => [moduleGraph, chunkGraph]),
};

/** For a plugin's own `addEntry`, which is given the name alone and hands that on. */
const entryOptions = new WeakMap<object, Data>();

export const COMPILATION_SIGNATURES: Members<Compilation> = {
  addEntry: around(
    (original) => (context: string, dependency: Dependency, name: unknown, callback: Fn) => {
      const options = typeof name === "object" ? undefined : entryOptions.get(dependency);
      return original(context, dependency, options ? { ...options, name } : name, callback);
    },
    ([context, dependency, options, callback]) => {
      if (typeof options !== "object") return [context, dependency, options, callback];
      entryOptions.set(dependency as Dependency, options as Data);
      return [context, dependency, (options as Data).name, callback];
    },
  ),
  buildModule: around(
    (original) =>
      (module: Module, ...rest: unknown[]) =>
        original(module, rest.pop()),
    ([module, ...rest]) => [module, false, null, null, rest.pop()],
  ),
  addModule: around((original, _compilation, scope) => (module: Module, callback: unknown) => {
    if (typeof callback === "function") return original(module, callback);
    throw refusal(scope, "compilation.addModule without a callback", "compilation.addModule(module, callback)");
  }),
  _addModuleChain: method((compilation) => (context: string, dependency: Dependency, onModule: Fn, callback: Fn) => {
    compilation.addModuleChain(context, dependency, (error, module) => {
      if (module) onModule(module);
      callback(error, module);
    });
  }),
};
