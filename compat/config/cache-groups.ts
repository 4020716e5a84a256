// A cache group of `splitChunks`, as webpack 4 read it.
import { types } from "util";
import { oncePer } from "../../support/memoize";
import { isObject } from "../../support/plain-data";
import type { Chunk, ChunkGraph, Data, Fn, Module } from "./shapes";

const MAX_NAME_LENGTH = 109;

/** `settings` is `splitChunks` itself. The result's `name` is a function, if it has one. */
export function renewCacheGroup(given: unknown, settings: Data, asOldCode: (fn: Fn) => Fn): unknown {
  if (typeof given === "function") return asOldCode(given as Fn);
  const group = typeof given === "string" || types.isRegExp(given) ? { test: given } : given;
  if (!isObject(group)) return given;
  // Even `false` fell back to the name for all groups.
  const name = group.name || settings.name;
  const { test, chunks = settings.chunks } = group;
  return {
    ...group,
    ...(test !== undefined && { test: renewTest(test, asOldCode) }),
    ...(typeof chunks === "function" && { chunks: asOldCode(chunks as Fn) }),
    name:
      name === true
        ? automaticGroupName({ ...settings, ...group })
        : typeof name === "function"
          ? asOldCode(name as Fn)
          : name
            ? () => name
            : undefined,
  };
}

/** A function also got the module's chunks, and a pattern was also tried on their names. */
function renewTest(test: unknown, asOldCode: (fn: Fn) => Fn): unknown {
  type Context = { chunkGraph: ChunkGraph; moduleGraph: unknown };
  if (typeof test === "function") {
    const old = asOldCode(test as Fn);
    // A function that was written for webpack 5 finds the graphs on the list.
    return (module: Module, context: Context) =>
      old(module, Object.assign([...context.chunkGraph.getModuleChunks(module)], context));
  }
  if (typeof test !== "string" && !types.isRegExp(test)) return test;
  const matches = (name?: string | null): boolean =>
    !!name && (typeof test === "string" ? name.startsWith(test) : name.search(test) >= 0);
  return (module: Module, { chunkGraph }: Context) =>
    matches(module.nameForCondition()) || chunkGraph.getModuleChunks(module).some(({ name }) => matches(name));
}

/** For settings in which webpack 5 may have filled in its own "-". */
export const withoutDefaultDelimiter = (settings: Data): Data =>
  settings.automaticNameDelimiter === "-" ? { ...settings, automaticNameDelimiter: undefined } : settings;

type Namer = (module: Module, chunks: Chunk[], key: string) => string | undefined;

/** For `splitChunks.name`, which serves the groups that have no name of their own. */
export const automaticName =
  (settings: Data, groups: Data): Namer =>
  (module, chunks, key) =>
    automaticGroupName({ ...settings, ...(groups[key] as Data) })(module, chunks, key);

/** `name: true` gave names such as `vendors~about~home`. */
function automaticGroupName(settings: Data): Namer {
  const delimiter = (settings.automaticNameDelimiter || "~") as string;
  const limit = (settings.automaticNameMaxLength as number | undefined) ?? MAX_NAME_LENGTH;
  const joinNames = oncePer((chunks: Chunk[]) => {
    const names = chunks.map(({ name }) => name);
    return names.every(Boolean) ? names.sort().join(delimiter) : undefined;
  });
  return (_module, chunks, key) => {
    const users = joinNames(chunks);
    if (users === undefined) return undefined;
    const prefix = (settings.automaticNamePrefix ?? settings.idHint ?? key) as string;
    const name = prefix ? prefix + delimiter + users : users;
    if (name.length <= limit) return name;
    const ending = delimiter + shortHash(name);
    return name.slice(0, limit - ending.length) + ending;
  };
}

/** As in webpack 4's chunk names. */
export function shortHash(text: string): string {
  const { Md4 } = require("../../support/md4") as typeof import("../../support/md4");
  return new Md4().update(text).digest("hex").slice(0, 8);
}
