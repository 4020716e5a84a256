// The values of `splitChunks` and `runtimeChunk` that only webpack 4 understood.
import { isObject } from "../../../support/plain-data";
import { automaticName, renewCacheGroup, withoutDefaultDelimiter } from "../../config/cache-groups";
import { refusal } from "../scope/refuse";
import type { Scope } from "../scope/scope";
import { bindScope } from "../scope/scope";
import type { Data, Options } from "../shapes";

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

  // Only `name: true` is old. Any other name for all groups is left where it is.
  const settings = { ...withoutDefaultDelimiter(given), name: given.name === true || undefined };
  // It took the place of the default group, which had that name.
  if ("vendors" in groups && !("vendors" in before)) groups.defaultVendors = false;
  for (const [key, group] of added) groups[key] = renewCacheGroup(group, settings, (fn) => bindScope(scope, fn));
  const name = given.name === true ? automaticName(settings, groups) : given.name;
  optimization.splitChunks = { ...given, name, cacheGroups: groups };
}
