import type { Compiler } from "../shapes";

export type PluginClass = new (...args: unknown[]) => { apply(compiler: Compiler): void };

/** Loads a file of the installed webpack by its name. */
export type Load = <Exports = PluginClass>(name: string) => Exports;

/** An installed webpack, as an old plugin expects to import it. */
export interface ServedWebpack {
  /** The file for a request that starts with `webpack`, unless it is one that has a stand-in or is lost. */
  resolve(request: string): string | undefined;
  /** `user` is the package that asks, for messages. */
  load(request: string, user: string): unknown;
}
