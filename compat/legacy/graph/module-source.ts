// `module._source._value` was a module's text, and plugins both read and wrote it.
import { createHash } from "crypto";
import { sourceClasses, textOf } from "../../assets/sources";
import { filesOf } from "../../graph";
import type { Source } from "../../shapes";
import { fit, property } from "../core/fit";
import type { Compiler, Module } from "../shapes";

const fitted = new WeakSet<object>();

/** Call after each build of a module, which replaces both objects. A child compiler would keep its parent alive. */
export function fitBuildResult(module: Module, rootCompiler: Compiler): void {
  const { _source: source, buildInfo } = module;
  if (source && !fitted.has(source)) fitSource(module, source, rootCompiler);
  if (!buildInfo || fitted.has(buildInfo) || !(module.resource || module.modules)) return;
  fitted.add(buildInfo);
  // webpack 5 folds the list into a snapshot.
  fit(buildInfo, { fileDependencies: property((_info, _scope, real) => real() ?? new Set(filesOf(module))) });
}

function fitSource(module: Module, source: Source, compiler: Compiler): void {
  fitted.add(source);
  const write = (_source: Source, value: string | Buffer): void => {
    if (value === module._source?.source()) return;
    // A new object and a new hash, since webpack 5 caches a source's bytes and the code made from them.
    const { OriginalSource, RawSource } = sourceClasses(compiler);
    const hasMap = typeof value === "string" && source.constructor.name !== "RawSource";
    module._source = hasMap ? new OriginalSource(value, module.identifier()) : new RawSource(value);
    const hash = createHash("sha256").update(`${JSON.stringify(module.buildMeta)}${textOf(module._source)}`);
    if (module.buildInfo) module.buildInfo.hash = hash.digest("hex");
    fitSource(module, module._source, compiler);
  };
  fit(source, { _value: property(() => (module._source ?? source).source(), write) });
}
