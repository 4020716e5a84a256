// webpack's Chunk and Module, for plugins that make their own. Those never pass through the compilation's hands.
import type { Handler } from "../../shapes";
import { fit } from "../core/fit";
import { refusal } from "../core/refuse";
import { bindScope, createScope, currentScope, peek } from "../core/scope";
import { chunkFitter } from "../graph/chunk";
import { fitModuleClass } from "../graph/classes";
import { compilationsOf } from "../graph/compilations";
import { MultiModule } from "../graph/entry-module";
import { noteLooseChunk } from "../graph/membership";
import type { Chunk, Module } from "../shapes";
import { MODULE_SIGNATURES } from "../signatures";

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

export function withOldModules(real: Class<Module>): Class<Module> {
  // For a subclass that calls `super.updateHash(hash)`.
  fit(real.prototype as Module, MODULE_SIGNATURES);
  return new Proxy(real, {
    construct(target, args, subclass) {
      const scope = currentScope();
      const module = Reflect.construct(target, args, subclass) as Module;
      if (!scope) return module;
      fitModuleClass(module, "webpack5");
      // webpack calls these directly, and they are the plugin's code.
      for (const name of ["source", "size", "updateHash"]) {
        const [own, inherited] = peek(() =>
          [module, target.prototype as object].map((each) => Reflect.get(each, name) as Handler),
        );
        if (own === inherited) continue;
        Object.defineProperty(module, name, { value: bindScope(scope, own), configurable: true, writable: true });
      }
      return module;
    },
  });
}
