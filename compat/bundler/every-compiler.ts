// How a preload meets compilers that a toolchain makes. webpack 3, 4 and 5 all hand a new root compiler to their
// NodeEnvironmentPlugin, and to it alone, just before they apply the config's plugins.
import Module from "module";
import type { Compiler } from "./shapes";

type Listener = (compiler: Compiler) => void;

interface EnvironmentPlugin {
  apply(compiler: Compiler): unknown;
}

const ENVIRONMENT_PLUGIN = /[\\/]lib[\\/]node[\\/]NodeEnvironmentPlugin\.js$/;
const listeners: Listener[] = [];
const followed = new WeakSet<object>();
const met = new WeakSet<Compiler>();

/**
 * Calls `listener` with each root compiler that any copy of webpack makes in this process from now on: once for each
 * config of an array, and never for a child compiler. No plugin of the config has been applied yet, and webpack 5 has
 * not filled in most of its defaults. A webpack that was bundled into one file is not seen.
 */
export function onEveryCompiler(listener: Listener): void {
  if (listeners.push(listener) > 1) return;
  for (const [file, loaded] of Object.entries(require.cache)) follow(file, loaded?.exports);

  // Not `_compile`, which v8-compile-cache replaces without calling it.
  const prototype = Module.prototype as Module & { load: (this: Module, file: string) => void };
  const { load } = prototype;
  prototype.load = function (file) {
    load.call(this, file);
    follow(file, this.exports);
  };
}

function follow(file: string, exported: unknown): void {
  if (!ENVIRONMENT_PLUGIN.test(file) || typeof exported !== "function" || followed.has(exported)) return;
  followed.add(exported);
  const prototype = exported.prototype as EnvironmentPlugin;
  const apply = Reflect.get(prototype, "apply");
  prototype.apply = function (compiler) {
    const result = apply.call(this, compiler);
    // Some plugins apply it to a child compiler of their own.
    if (!compiler.parentCompilation && compiler.options && !met.has(compiler)) {
      met.add(compiler);
      for (const listener of listeners) listener(compiler);
    }
    return result;
  };
}

/** For a listener of `onEveryCompiler`: keeps plugins and minimizers from being applied. The user's arrays stay whole. */
export function leaveOutPlugins({ options }: Compiler, isLeftOut: (plugin: object) => boolean): void {
  const isKept = (plugin: unknown): boolean => Object(plugin) !== plugin || !isLeftOut(plugin as object);
  if (Array.isArray(options.plugins)) options.plugins = options.plugins.filter(isKept);
  const { optimization } = options;
  if (optimization?.minimizer) optimization.minimizer = optimization.minimizer.filter(isKept);
}
