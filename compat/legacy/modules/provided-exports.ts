// webpack 4 listed a module's exports in `buildMeta.providedExports`.
import { compilationsOf } from "../graph/compilations";
import { currentScope, peek } from "../scope/scope";
import type { Compilation, Module } from "../shapes";

/** `true` for CommonJS, whose exports webpack 4 did not look for. */
export function providedExportsOf(module: Module, { moduleGraph }: Compilation): string[] | true | null {
  const provided = moduleGraph.getProvidedExports(module);
  return provided && (isStatic(module) ? provided : true);
}

/** Whether webpack 4 could tell what the module exports, which it also needed to concatenate it. */
export const isStatic = (module: Module): boolean =>
  module.type === "json" || (module.buildMeta?.exportsType === "namespace" && !("externalType" in module));

const indexes = new WeakMap<Compilation, Map<object | undefined, Module>>();

function moduleWith(buildMeta: object, compilation: Compilation): Module | undefined {
  if (!indexes.get(compilation)?.has(buildMeta)) {
    indexes.set(compilation, new Map(Array.from(compilation.modules, (module) => [module.buildMeta, module])));
  }
  return indexes.get(compilation)?.get(buildMeta);
}

/** One for all modules, since few plugins read it and `fit` would make closures for each. */
const PROVIDED_EXPORTS: PropertyDescriptor & ThisType<object> = {
  configurable: true,
  get() {
    const scope = currentScope();
    if (!scope || scope.knowsWebpack5) return undefined;
    return peek(() => {
      const all = compilationsOf(scope);
      const indexed = all.find((compilation) => indexes.get(compilation)?.has(this));
      for (const compilation of indexed ? [indexed] : all) {
        const module = moduleWith(this, compilation);
        if (module) return providedExportsOf(module, compilation) ?? undefined;
      }
      return undefined;
    });
  },
  set(value: unknown) {
    Object.defineProperty(this, "providedExports", { value, writable: true, enumerable: true, configurable: true });
  },
};

export function fitBuildMeta({ buildMeta }: Module): void {
  if (buildMeta && !("providedExports" in buildMeta)) {
    Reflect.defineProperty(buildMeta, "providedExports", PROVIDED_EXPORTS);
  }
}
