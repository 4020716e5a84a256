// What a plugin adds to the config during `apply` is as old as the plugin.
import { KEPT_NODE_OPTIONS } from "../../catalogue/options";
import { renewExternals } from "../../config/options/externals";
import { renewRules } from "../../config/renew-rules";
import { isRestoredFor } from "../../config/translate";
import { generationOf } from "../generation";
import type { Scope } from "../scope/scope";
import { peek } from "../scope/scope";
import type { Compiler, Data, Options } from "../shapes";
import { followChunkOptions } from "./chunk-options";

type Wrap = (plugin: unknown) => unknown;

const isList = (list: unknown): list is unknown[] => Array.isArray(list);
const section = (options: Options, name: string): Data => (options[name] ?? {}) as Data;

const pluginListsOf = (options: Options): unknown[][] =>
  [
    options.plugins,
    options.optimization?.minimizer,
    ...["resolve", "resolveLoader"].map((name) => section(options, name).plugins),
  ].filter(isList);

const externalsOf = ({ externals }: Options): unknown[] => [externals ?? []].flat();

/** Call before `apply`. The returned function, called after it, brings the additions up to date. */
export function followAdditions(compiler: Compiler, scope: Scope, wrap: Wrap): () => void {
  const read = (): Options => peek(() => compiler.options);
  const before = new Set([...pluginListsOf(read()).flat(), ...externalsOf(read())]);
  const renewChunkOptions = followChunkOptions(read(), scope);

  return () => {
    const options = read();
    for (const list of pluginListsOf(options)) {
      for (const [index, plugin] of list.entries()) if (!before.has(plugin)) list[index] = wrap(plugin);
    }
    if (generationOf(compiler) === "webpack4") return;
    options.externals = renewExternals(options.externals, (external) => external.length === 3 && !before.has(external));
    const module = section(options, "module");
    module.rules = renewRules(module.rules);
    if (!isRestoredFor(compiler, "node-modules")) renewNodeStubs(options);
    if (!isRestoredFor(compiler, "split-chunks")) renewChunkOptions(options);
  };
}

/** `node: { fs: "empty" }` is now `resolve: { fallback: { fs: false } }`. */
function renewNodeStubs(options: Options): void {
  for (const [name, value] of Object.entries(options.node || {})) {
    if (value !== "empty" || KEPT_NODE_OPTIONS.includes(name)) continue;
    const resolve = section(options, "resolve");
    const { fallback } = resolve;
    resolve.fallback = isList(fallback)
      ? [...fallback, { name, alias: false }]
      : { [name]: false, ...(fallback as Data) };
    delete section(options, "node")[name];
  }
}
