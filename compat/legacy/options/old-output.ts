// Two things about webpack 4's output that old plugins take for granted: its runtime is ES5, which is all that their
// parsers read, and its split chunks have names. A build with such a plugin has both, unless its config says otherwise.
import { oncePer } from "../../../support/memoize";
import { isObject } from "../../../support/plain-data";
import { listen, TAP_NAME } from "../../bundler/listen";
import { automaticName, withoutDefaultDelimiter } from "../../config/cache-groups";
import { hasChosenSyntax, lowerToEs5 } from "../../config/defaults/es5-runtime";
import { isTranslated } from "../../config/translate";
import { isForWebpack4, scopesOf } from "../scope/scope";
import type { Compiler, Data } from "../shapes";

/** webpack writes these only for source that webpack 4 could not build, and would refuse that source without them. */
const ONLY_ON_DEMAND = ["asyncFunction", "dynamicImport", "dynamicImportInWorker", "module"];

/** Call as the first plugin is applied. */
export function keepOldOutput(compiler: Compiler): void {
  // There each is a behaviour of its own, which the project may have turned off.
  if (isTranslated(compiler)) return;
  const { options } = compiler;
  // A minimizer is applied after the defaults, which make a browserslist the target of their own accord.
  const hasDefaults = Boolean(compiler.outputPath);
  const target = hasDefaults && options.target === "browserslist" ? undefined : options.target;
  const chosenKeys = hasDefaults ? [] : Object.keys(options.output.environment ?? {});

  const hasOldPlugin = (): boolean =>
    scopesOf(compiler).some(({ byPackage }) => [...byPackage.values()].some(isForWebpack4));
  let isOld = false;
  let modern: Data | undefined;
  const decide = (): void => {
    isOld = hasOldPlugin();
    const environment = options.output.environment as Data;
    if (hasChosenSyntax(target, options.output) || !(isOld || modern)) return;
    modern ??= { ...environment };
    if (isOld) lowerToEs5(environment, [...chosenKeys, ...ONLY_ON_DEMAND]);
    else Object.assign(environment, modern);
  };
  const nameSplitChunks = (): void => {
    const optimization: Data = options.optimization ?? {};
    const { splitChunks } = optimization;
    if (!isObject(splitChunks) || splitChunks.name !== undefined) return;
    const oldName = automaticName(withoutDefaultDelimiter(splitChunks), (splitChunks.cacheGroups ?? {}) as Data);
    const name: typeof oldName = (...args) => (isOld ? oldName(...args) : undefined);
    // webpack 4 split a chunk however little was left of it.
    const minRemainingSize = splitChunks.minRemainingSize ?? (isOld ? 0 : undefined);
    optimization.splitChunks = { ...splitChunks, name, minRemainingSize };
  };
  // In time for the minimizer, and again when a plugin for webpack 5 has seen a compilation and shown itself.
  for (const step of [decide, nameSplitChunks])
    listen(compiler, "afterEnvironment", step, { name: TAP_NAME, stage: Infinity });
  listen(compiler, "make", oncePer(decide).bind(undefined, compiler), { name: TAP_NAME, stage: -Infinity });
}
