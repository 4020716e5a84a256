// webpack's Chunk and Module, for plugins that make their own. Those never pass through the compilation's hands.
import type { Handler } from "../../bundler/shapes";
import { keepClassOffDisk } from "../cache/off-disk";
import { chunkFitter } from "../graph/chunk";
import { compilationsOf } from "../graph/compilations";
import { MultiModule } from "../graph/entry-module";
import { noteLooseChunk } from "../graph/membership";
import { MODULE_SIGNATURES } from "../graph/signatures";
import { fitModuleClass } from "../modules/classes";
import { fit } from "../scope/fit";
import { refusal } from "../scope/refuse";
import type { Fn, Scope } from "../scope/scope";
import { bindScope, createScope, currentScope, peek } from "../scope/scope";
import type { Block, Chunk, Compiler, Module } from "../shapes";

type Class<Instance> = new (...args: unknown[]) => Instance;

export function withOldChunks(real: Class<Chunk>): Class<Chunk> {
  return new Proxy(real, {
    construct(target, args, subclass) {
      const scope = currentScope();
      const chunk = Reflect.construct(target, args, subclass) as Chunk;
      const compilation = scope && compilationsOf(scope)[0];
      if (!compilation) return chunk;
      noteLooseChunk(chunk);
      return peek(() => chunkFitter(compilation)(chunk));
    },
  });
}

/** For webpack's own kinds of module, such as RawModule. */
export function fitIfModuleClass(exported: unknown): void {
  const prototype = typeof exported === "function" ? (exported.prototype as object | undefined) : undefined;
  if (!prototype || !("getSourceTypes" in prototype && "readableIdentifier" in prototype)) return;
  peek(() => fitModuleClass(Object.create(prototype) as Module, "webpack5"));
}

/** A plugin may ask whether an entry module is one, but webpack 5 could not build one that it made. */
export const recognizableMultiModule = (): unknown =>
  new Proxy(MultiModule, {
    construct() {
      const scope = currentScope() ?? createScope("A plugin", []);
      throw refusal(scope, "new MultiModule()", "one EntryPlugin for each file");
    },
  });

/** An `import()` now has the same class of block as any other split point. */
export const recognizableImportBlock = (block: Class<Block>): unknown =>
  class ImportDependenciesBlock {
    constructor() {
      throw refusal(
        currentScope() ?? createScope("A plugin", []),
        "new ImportDependenciesBlock()",
        "AsyncDependenciesBlock",
      );
    }
    static [Symbol.hasInstance](value: unknown): boolean {
      return value instanceof block && value.dependencies[0]?.type === "import()";
    }
  };

export function withOldModules(real: Class<Module>): Class<Module> {
  // For a subclass that calls `super.updateHash(hash)`.
  fit(real.prototype as Module, MODULE_SIGNATURES);
  return new Proxy(real, {
    construct(target, args, subclass) {
      const scope = currentScope();
      const module = Reflect.construct(target, args, subclass) as Module;
      if (!scope) return module;
      fitModuleClass(module, "webpack5");
      for (const compiler of scope.compilers) keepClassOffDisk(subclass, compiler as Compiler);
      // webpack calls these directly, and they are the plugin's code.
      for (const name of ["source", "size", "updateHash"]) {
        const [own, inherited] = peek(() =>
          [module, target.prototype as object].map((each) => Reflect.get(each, name) as Handler),
        );
        if (own === inherited) continue;
        Object.defineProperty(module, name, { value: bindScope(scope, own), configurable: true, writable: true });
      }
      peek(() => followNeedRebuild(module, target.prototype as object, scope));
      return module;
    },
  });
}

interface NeedBuildContext {
  fileSystemInfo: Record<"getDeprecatedFileTimestamps" | "getDeprecatedContextTimestamps", () => unknown>;
}

/** webpack 5 asks `needBuild`, and warns when it has to fall back on `needRebuild`. */
function followNeedRebuild(module: Module, base: object, scope: Scope): void {
  const isOwn = (name: string): boolean => Reflect.get(module, name) !== Reflect.get(base, name);
  if (isOwn("needBuild") || !isOwn("needRebuild")) return;
  const needRebuild = bindScope(scope, (Reflect.get(module, "needRebuild") as Fn).bind(module));
  const needBuild = ({ fileSystemInfo: info }: NeedBuildContext, callback: Fn): unknown =>
    callback(
      null,
      !Reflect.get(module, "buildMeta") ||
        needRebuild(info.getDeprecatedFileTimestamps(), info.getDeprecatedContextTimestamps()),
    );
  Object.defineProperty(module, "needBuild", { value: needBuild, configurable: true, writable: true });
}
