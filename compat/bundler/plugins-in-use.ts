import type { Compiler } from "./shapes";

/** The plugins and minimizers of a compiler's config. */
export function pluginsInUse(compiler: Compiler): object[] {
  const { plugins = [], optimization } = compiler.options;
  return [...plugins, ...(optimization?.minimizer ?? [])].filter(
    (plugin): plugin is object => Object(plugin) === plugin,
  );
}

/** The names a plugin goes by: a function's own, or those of an instance's class and of the classes it extends. */
export function namesOf(plugin: object): string[] {
  if (typeof plugin === "function") return [plugin.name];
  const names: string[] = [];
  for (let at: unknown = plugin; at && at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    const name = (at as { constructor?: { name?: string } }).constructor?.name;
    if (name && name !== "Object" && !names.includes(name)) names.push(name);
  }
  return names;
}
