// The public functions. They load the rest on first use, so that requiring the package stays cheap.
import { describeValue } from "../describe-value";
import { namesOf } from "../plugins-in-use";
import type { Enter } from "./wrappers";
import { createWrapper, isWrapper } from "./wrappers";

/** Typed loosely on purpose: an old plugin's own types name a webpack that the project may not have. */
type OldPlugin = { apply(compiler: never): unknown } | ((compiler: never) => unknown);
type Placeholder = false | null | undefined | 0 | "" | "...";

/** The webpack 3 methods that `legacyCompiler` puts back. */
export interface LegacyCompiler {
  plugin(event: string | string[], handler: (...args: never[]) => unknown): void;
  apply(...plugins: OldPlugin[]): void;
}

const load = (): typeof import("./apply") => require("./apply") as typeof import("./apply");

/**
 * Lets a plugin written for webpack 2, 3 or 4 run on webpack 4 and 5, without a deprecation warning.
 *
 * @param plugins A plugin or an array of them, for `plugins`, `optimization.minimizer` or `resolve.plugins`.
 * @returns The same shape. A wrapped plugin is still an instance of its class, with its own fields.
 */
export function legacy<Plugins extends OldPlugin | Placeholder | readonly (OldPlugin | Placeholder)[]>(
  plugins: Plugins,
): Plugins {
  if (Array.isArray(plugins)) return plugins.map(legacy) as unknown as Plugins;
  // A config may hold `condition && plugin`, and a list of minimizers may hold "...".
  if (!plugins || plugins === "...") return plugins;
  const plugin = checkPlugin(plugins);
  if (isWrapper(plugin)) return plugins;
  const name = namesOf(plugin)[0] || "A plugin without a name";
  let enter: Enter = (call) => call();
  const apply = (target: object): void => {
    enter = load().applyLegacy(plugin, name, target, legacy as (each: unknown) => unknown) ?? enter;
  };
  return createWrapper(plugin, apply, (call) => enter(call)) as Plugins;
}

function checkPlugin(plugin: unknown): object {
  if (typeof plugin === "function") {
    if (typeof (plugin.prototype as { apply?: unknown } | undefined)?.apply !== "function") return plugin;
    throw new TypeError(`legacy() got the class ${plugin.name} and not a plugin. Write legacy(new ${plugin.name}()).`);
  }
  if (typeof (plugin as { apply?: unknown }).apply === "function") return plugin as object;
  throw new TypeError(
    `legacy() expects a plugin, which is a function or has an apply method, but got ${describeValue(plugin)}. ` +
      `Write legacy(new SomePlugin(options)).`,
  );
}

/** Returns a compiler or multi-compiler on which a build script can call `.plugin("done", …)` and `.apply(plugin)`. */
export function legacyCompiler<Compiler extends object>(compiler: Compiler): Compiler & LegacyCompiler {
  return load().createLegacyCompiler(compiler) as Compiler & LegacyCompiler;
}

/**
 * `require` for a package that imports webpack 4's internal files. Any other module comes back as it is.
 *
 * @param from A `require` function, `import.meta.url`, or the folder to resolve from. The default is the working directory.
 */
export function requireLegacy<Exports = unknown>(id: string, from?: string | { (id: string): unknown }): Exports {
  const { loadLegacy } = require("./internal-files/serve") as typeof import("./internal-files/serve");
  return loadLegacy(id, from) as Exports;
}
