// The values of `splitChunks` and `runtimeChunk` that only webpack 4 understood.
import { createHash } from "crypto";
import { refusal } from "./core/refuse";
import type { Scope } from "./core/scope";
import { inScope } from "./core/scope";
import type { Chunk, Data, Module, Options } from "./shapes";

const MAX_NAME_LENGTH = 109;

const isObject = (value: unknown): value is Data => typeof value === "object" && value !== null;
const optimizationOf = (options: Options): Data => options.optimization ?? {};

/** Call before `apply`. The returned function, called after it, brings what the plugin set up to date. */
export function followChunkOptions(before: Options, scope: Scope): (after: Options) => void {
  const usersGroups = { ...cacheGroupsOf(before) };
  const usersRuntime = entryUsedAsRuntime(before);
  return (after) => {
    const entry = entryUsedAsRuntime(after);
    if (entry !== undefined && entry !== usersRuntime) {
      throw refusal(scope, `the entry "${entry}" as optimization.runtimeChunk`, "the other entries' dependOn option");
    }
    if (!scope.knowsWebpack5) renewSplitChunks(after, usersGroups, scope);
  };
}

function cacheGroupsOf(options: Options): Data {
  const { splitChunks } = optimizationOf(options);
  return isObject(splitChunks) && isObject(splitChunks.cacheGroups) ? splitChunks.cacheGroups : {};
}

/** The entry that `runtimeChunk` puts the runtime in, which webpack 5 does not allow. */
function entryUsedAsRuntime(options: Options): string | undefined {
  const { runtimeChunk } = optimizationOf(options);
  const name = isObject(runtimeChunk) ? runtimeChunk.name : undefined;
  return Object.keys(options.entry ?? {}).find((entry) => entry === name);
}

/** `before` holds the user's own cache groups. Renews a copy, since the plugin may give its objects to other compilers. */
function renewSplitChunks(options: Options, before: Data, scope: Scope): void {
  const optimization = optimizationOf(options);
  const given = optimization.splitChunks;
  if (!isObject(given)) return;
  const groups = { ...cacheGroupsOf(options) };
  const added = Object.entries(groups).filter(([key, group]) => group !== before[key]);
  if (added.length === 0 && given.name !== true) return;

  const splitChunks: Data = { ...given, cacheGroups: groups };
  const name = automaticName(splitChunks, groups);
  // It took the place of the default group, which had that name.
  if ("vendors" in groups && !("vendors" in before)) groups.defaultVendors = false;
  for (const [key, group] of added) {
    if (!isObject(group)) continue;
    const test = typeof group.test === "function" && withChunks(group.test as OldTest, scope);
    if (test || group.name === true)
      groups[key] = { ...group, ...(test && { test }), ...(group.name === true && { name }) };
  }
  if (splitChunks.name === true) splitChunks.name = name;
  optimization.splitChunks = splitChunks;
}

type Namer = (module: Module, chunks: Chunk[], key: string) => string | undefined;
type OldTest = (module: Module, chunks: Chunk[]) => boolean;

const withChunks =
  (test: OldTest, scope: Scope) =>
  (module: Module, { chunkGraph }: { chunkGraph: { getModuleChunks(module: Module): Chunk[] } }): boolean =>
    inScope(scope, () => test(module, chunkGraph.getModuleChunks(module)));

/** `name: true` gave names such as `vendors~about~home`. */
function automaticName(splitChunks: Data, groups: Data): Namer {
  return (_module, chunks, key) => {
    const settings = { ...splitChunks, ...(groups[key] as Data) };
    // A "-" is webpack 5's default, filled in since.
    const delimiter = settings.automaticNameDelimiter === "-" ? "~" : (settings.automaticNameDelimiter as string);
    const prefix = (settings.automaticNamePrefix ?? settings.idHint ?? key) as string;
    const names = chunks.map(({ name }) => name);
    if (!names.every(Boolean)) return undefined;
    const name = [prefix, ...names.sort()].filter(Boolean).join(delimiter);
    const limit = (settings.automaticNameMaxLength as number | undefined) ?? MAX_NAME_LENGTH;
    if (name.length <= limit) return name;
    const ending = delimiter + createHash("sha256").update(name).digest("hex").slice(0, 8);
    return name.slice(0, limit - ending.length) + ending;
  };
}
