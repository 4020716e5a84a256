// The public functions. They load the rest on first use, so that requiring the package stays cheap.
import type { LegacyLayer } from "./first-copy";
import { firstCopy } from "./first-copy";
import { wrapPlugins } from "./wrap";

/** Typed loosely on purpose: an old plugin's own types name a webpack that the project may not have. */
type OldPlugin = { apply(compiler: never): unknown } | ((compiler: never) => unknown);
type Placeholder = false | null | undefined | 0 | "" | "...";

/** The webpack 3 methods that `legacyCompiler` puts back. */
export interface LegacyCompiler {
  plugin(event: string | string[], handler: (...args: never[]) => unknown): void;
  apply(...plugins: OldPlugin[]): void;
}

const loadImports = (): typeof import("./imports/serve") =>
  require("./imports/serve") as typeof import("./imports/serve");

const THIS_COPY: LegacyLayer = {
  legacy: (plugins) => wrapPlugins(plugins, () => loadImports().serveInternalFiles()),
  legacyCompiler(compiler) {
    loadImports().serveInternalFiles();
    return (require("./apply") as typeof import("./apply")).createLegacyCompiler(compiler);
  },
  requireLegacy: (id, from) => loadImports().loadLegacy(id, from),
};

/**
 * Lets a plugin written for webpack 2, 3 or 4 run on webpack 4 and 5, without a deprecation warning.
 *
 * @param plugins A plugin or an array of them, for `plugins`, `optimization.minimizer` or `resolve.plugins`.
 * @returns The same shape. A wrapped plugin is still an instance of its class, with its own fields.
 */
export function legacy<Plugins extends OldPlugin | Placeholder | readonly (OldPlugin | Placeholder)[]>(
  plugins: Plugins,
): Plugins {
  return firstCopy(THIS_COPY).legacy(plugins) as Plugins;
}

/** Returns a compiler or multi-compiler on which a build script can call `.plugin("done", …)` and `.apply(plugin)`. */
export function legacyCompiler<Compiler extends object>(compiler: Compiler): Compiler & LegacyCompiler {
  return firstCopy(THIS_COPY).legacyCompiler(compiler) as Compiler & LegacyCompiler;
}

/**
 * `require` for a package that imports webpack 4's internal files. Any other module comes back as it is.
 *
 * @param from A `require` function, `import.meta.url`, or the folder to resolve from. The default is the working directory.
 */
export function requireLegacy<Exports = unknown>(id: string, from?: string | { (id: string): unknown }): Exports {
  return firstCopy(THIS_COPY).requireLegacy(id, from) as Exports;
}
