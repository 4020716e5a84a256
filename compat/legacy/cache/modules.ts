// webpack 4 built every module once in each process, and old plugins count on it. With the filesystem cache they
// still hear of each module, and one that they have had a hand in is built again.
import { listen, TAP_NAME } from "../../bundler/listen";
import type { Handler, Tapable } from "../../bundler/shapes";
import { rootOf } from "../generation";
import { oldHandlerCalls } from "../scope/handlers";
import type { Fn } from "../scope/scope";
import { scopeOfTap } from "../scope/taps";
import type { Compilation, Compiler, Module } from "../shapes";
import { followLoaders } from "./loaders";
import { hasDiskCache, keepOffDisk } from "./off-disk";

const FIRST = { name: TAP_NAME, stage: -Infinity };
const LAST = { name: TAP_NAME, stage: Infinity };

/** The fields of a module as webpack made it. The cache drops any others. */
const ownFields = new WeakMap<Module, number>();
const metInThisProcess = new WeakSet<Module>();
const restoredBy = new WeakMap<Module, object>();

/** Whether the module came from the disk in this compilation, where webpack 4 would have built it. */
export const wasRestored = (module: Module, { builtModules }: Compilation): boolean =>
  builtModules !== undefined && restoredBy.get(module) === builtModules;

/** An older webpack 5 adds `_ast` only as it builds the module. */
const countFields = (module: Module): number => Reflect.ownKeys(module).filter((key) => key !== "_ast").length;
const countOf = (items: Iterable<unknown> | undefined): number => (items ? [...items].length : 0);

/** What the cache does keep. A later change to it would be made once more in each process. */
const contentsOf = (module: Module): unknown[] => [
  module._source,
  module.dependencies.length,
  module.blocks.length,
  module.presentationalDependencies?.length,
  countOf(module.getErrors()),
  countOf(module.getWarnings()),
];

export function followDiskCache(compilation: Compilation): void {
  const compiler = rootOf(compilation.compiler);
  if (!hasDiskCache(compiler)) return;
  followLoaders(compilation);

  const first = (hook: string, fn: Handler): void => listen(compilation, hook, fn, FIRST);
  const asBuilt = new Map<Module, unknown[]>();
  const noteFields = (module: Module): Module => {
    if (!ownFields.has(module)) ownFields.set(module, countFields(module));
    return module;
  };
  const noteBuilt = (module: Module): void => {
    metInThisProcess.add(module);
    asBuilt.set(module, contentsOf(module));
  };

  listen(compilation.params?.normalModuleFactory ?? {}, "module", noteFields, FIRST);
  first("buildModule", noteFields);
  first("rebuildModule", (module: Module) => keepOffDisk(module, compiler));
  first("succeedModule", (module: Module) => {
    if (countFields(module) > (ownFields.get(module) ?? Infinity)) keepOffDisk(module, compiler);
    noteBuilt(module);
  });
  first("stillValidModule", (module: Module) => {
    if (metInThisProcess.has(module)) return;
    noteBuilt(module);
    if (compilation.builtModules) restoredBy.set(module, compilation.builtModules);
  });
  listen(compilation, "stillValidModule", (module: Module) => announce(module, compilation), { ...FIRST, stage: 0 });
  const checkAll = (): void => {
    for (const [module, before] of asBuilt)
      if (contentsOf(module).some((part, index) => part !== before[index])) keepOffDisk(module, compiler);
    asBuilt.clear();
  };
  listen(compilation, "afterSeal", checkAll, LAST);
}

function announce(module: Module, compilation: Compilation): void {
  if (!wasRestored(module, compilation)) return;
  const { buildModule, succeedModule } = compilation.hooks;
  for (const tap of [...buildModule.taps, ...succeedModule.taps]) {
    if (scopeOfTap(tap)?.knowsWebpack5 === false) (tap.fn as Fn)(module);
  }
}

interface Parser extends Tapable {
  state: { module?: Module };
}

/** A handler on the parser may be collecting what it meets. */
export function followParser(parser: Tapable, compiler: Compiler): void {
  if (!hasDiskCache(compiler)) return;
  let callsBefore = 0;
  const check = (): void => {
    const { module } = (parser as Parser).state;
    if (module && oldHandlerCalls() > callsBefore) keepOffDisk(module, rootOf(compiler));
  };
  listen(parser, "program", () => void (callsBefore = oldHandlerCalls()), FIRST);
  listen(parser, "finish", check, LAST);
}
