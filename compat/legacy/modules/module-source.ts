// `module._source._value` was a module's text, and plugins both read and wrote it.
import { createHash } from "crypto";
import { oncePer } from "../../../support/memoize";
import { sourceClasses, textOf } from "../../assets/sources";
import { listen, TAP_NAME } from "../../bundler/listen";
import { filesOf } from "../../bundler/module-files";
import type { Source } from "../../bundler/shapes";
import { toCacheable } from "../assets/old-sources";
import { rootOf } from "../generation";
import { compilationOf } from "../graph/compilations";
import { fit, property } from "../scope/fit";
import type { Scope } from "../scope/scope";
import { currentScope, peek } from "../scope/scope";
import type { Compilation, Compiler, Module } from "../shapes";
import { resolved } from "./dependency";

const fitted = new WeakSet<object>();

const SOURCE = Symbol("_source");
const BUILD_INFO = Symbol("buildInfo");

interface Slots extends Module {
  [SOURCE]: Source;
  [BUILD_INFO]: object;
}

/** Each is written out, since webpack reads them often and V8 learns the shapes for each function. */
const ON_DEMAND: PropertyDescriptorMap = {
  _source: {
    configurable: true,
    get(this: Slots) {
      if (currentScope() && this[SOURCE]) peek(() => fitSource(this, this[SOURCE]));
      return this[SOURCE];
    },
    set(this: Slots, source: Source) {
      this[SOURCE] = source;
    },
  },
  buildInfo: {
    configurable: true,
    get(this: Slots) {
      if (currentScope() && this[BUILD_INFO]) peek(() => fitBuildInfo(this, this[BUILD_INFO]));
      return this[BUILD_INFO];
    },
    set(this: Slots, buildInfo: object) {
      this[BUILD_INFO] = buildInfo;
    },
  },
};

/** Few plugins look at either object, so a module of this class has each fitted only when one reads it. */
export const fitBuildResultsOnDemand = oncePer((prototype: object) => Object.defineProperties(prototype, ON_DEMAND));

/** For the other modules. Call after each build, which replaces both objects. */
export function fitBuildResult(module: Module): void {
  const owns = (name: string): boolean => Object.prototype.hasOwnProperty.call(module, name);
  if (owns("_source") && module._source) fitSource(module, module._source);
  if (owns("buildInfo") && module.buildInfo) fitBuildInfo(module, module.buildInfo);
}

function fitBuildInfo(module: Module, buildInfo: object): void {
  if (fitted.has(buildInfo) || !(module.resource || module.modules)) return;
  fitted.add(buildInfo);
  // webpack 5 folds the list into a snapshot.
  fit(buildInfo, { fileDependencies: property((_info, _scope, real) => real() ?? new Set(filesOf(module))) });
}

/** For a plugin that has put a source of webpack-sources 1, or a plain object, in place of the module's. */
export function adoptOldSource(module: Module, compilation: Compilation): void {
  const { _source: source } = module;
  if (!source || source.buffer || !module.resource) return;
  replaceSource(module, toCacheable(source, compilation.compiler) as Source, compilation);
}

function fitSource(module: Module, source: Source): void {
  if (fitted.has(source)) return;
  fitted.add(source);
  const write = (_source: Source, value: string | Buffer, scope: Scope): void => {
    if (value === module._source?.source()) return;
    const compilation = compilationOf(module, scope);
    if (resolved.has(compilation)) undoAfterBuild(module, rootOf(compilation.compiler));
    const { OriginalSource, RawSource } = sourceClasses(compilation.compiler);
    const hasMap = typeof value === "string" && source.constructor.name !== "RawSource";
    replaceSource(module, hasMap ? new OriginalSource(value, module.identifier()) : new RawSource(value), compilation);
  };
  fit(source, { _value: property(() => (module._source ?? source).source(), write) });
}

/** A new object and a new hash, since webpack 5 caches a source's bytes and the code made from them. */
function replaceSource(module: Module, source: Source, { moduleGraph }: Compilation): void {
  module._source = source;
  const hash = createHash("sha256").update(`${JSON.stringify(module.buildMeta)}${textOf(source)}`);
  if (module.buildInfo) module.buildInfo.hash = hash.digest("hex");
  fitSource(module, source);

  // webpack 5 copies small constants, as it parsed them, into the modules that import them.
  for (const dependency of module.dependencies) if (dependency.constValue) dependency.constValue = null;
  for (const exported of moduleGraph.getExportsInfo(module).ownedExports) {
    if (exported.canInlineProvide) exported.canInlineProvide = undefined;
  }
}

const undoingsOf = oncePer((compiler: Compiler) => {
  const undoings = new Map<Module, () => void>();
  const undoAll = (): void => {
    for (const undo of undoings.values()) undo();
    undoings.clear();
  };
  for (const hook of ["afterDone", "compile", "shutdown"]) listen(compiler, hook, undoAll, { name: TAP_NAME });
  listen(compiler, "done", undoAll, { name: TAP_NAME, stage: Number.MAX_SAFE_INTEGER });
  return undoings;
});

/** An edit that is made after the module was built is made again in each build, so the caches must not keep it. */
function undoAfterBuild(module: Module, compiler: Compiler): void {
  const { _source: source, buildInfo } = module;
  const hash = buildInfo?.hash;
  if (undoingsOf(compiler).has(module)) return;
  undoingsOf(compiler).set(module, () => {
    if (!buildInfo || module.buildInfo !== buildInfo) return;
    module._source = source;
    buildInfo.hash = hash;
  });
}
