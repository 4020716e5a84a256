// What a plugin adds to the config during `apply` is as old as the plugin.
import { followChunkOptions } from "./chunk-options";
import type { Fn, Scope } from "./core/scope";
import { peek } from "./core/scope";
import { generationOf } from "./hosts";
import type { Compiler, Data, Options } from "./shapes";

type Wrap = (plugin: unknown) => unknown;

const OWN_NODE_OPTIONS = ["global", "__filename", "__dirname"];
const CONDITIONS = "test include exclude resource realResource resourceQuery issuer compiler".split(" ");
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
    renewOptions(options, before);
    renewChunkOptions(options);
  };
}

/** `before` holds the externals that are the user's own. */
export function renewOptions(options: Options, before = new Set<unknown>()): void {
  const isOld = (external: unknown): external is Fn =>
    typeof external === "function" && external.length === 3 && !before.has(external);
  if (externalsOf(options).some(isOld)) {
    options.externals = externalsOf(options).map((external) =>
      isOld(external)
        ? ({ context, request }: Data, callback: unknown) => external(context, request, callback)
        : external,
    );
  }
  renewRules(section(options, "module").rules);
  renewNodeStubs(options);
}

/** webpack 5 refuses these keys in a config, so any that are there came from a plugin. */
function renewRules(rules: unknown): void {
  for (const rule of isList(rules) ? rules : []) {
    if (typeof rule !== "object" || rule === null) continue;
    const fields = rule as Data;
    for (const [old, current] of [
      ["query", "options"],
      ["loaders", "use"],
    ]) {
      if (old in fields) fields[current] ??= fields[old];
      delete fields[old];
    }
    if (typeof fields.loader === "string" && fields.loader.includes("!")) {
      fields.use = fields.loader.split("!");
      delete fields.loader;
    }
    for (const key of CONDITIONS) {
      // The user's own rules stay as they are, and may be frozen.
      if (isOldCondition(fields[key])) fields[key] = renewCondition(fields[key]);
    }
    for (const nested of [fields.rules, fields.oneOf, fields.use]) renewRules(nested);
  }
}

/** A condition could have a `test`, `include` and `exclude` of its own. */
function isOldCondition(condition: unknown): boolean {
  if (typeof condition !== "object" || !condition) return false;
  return Object.entries(condition).some(
    ([key, inner]) => /^(test|include|exclude)$/.test(key) || isOldCondition(inner),
  );
}

function renewCondition(condition: unknown): unknown {
  if (isList(condition)) return condition.map(renewCondition);
  if (!isOldCondition(condition)) return condition;
  const { test, include, exclude, ...others } = condition as Data;
  const rest = Object.fromEntries(Object.entries(others).map(([key, inner]) => [key, renewCondition(inner)]));
  if (!test && !include && !exclude) return rest;
  const parts = [test, include, exclude && { not: exclude }].filter(Boolean).map(renewCondition);
  return { and: Object.keys(rest).length > 0 ? [...parts, rest] : parts };
}

/** `node: { fs: "empty" }` is now `resolve: { fallback: { fs: false } }`. */
function renewNodeStubs(options: Options): void {
  for (const [name, value] of Object.entries(options.node || {})) {
    if (value !== "empty" || OWN_NODE_OPTIONS.includes(name)) continue;
    const resolve = section(options, "resolve");
    const { fallback } = resolve;
    resolve.fallback = isList(fallback)
      ? [...fallback, { name, alias: false }]
      : { [name]: false, ...(fallback as Data) };
    delete section(options, "node")[name];
  }
}
