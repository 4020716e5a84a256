// What a server's template would put into a page, for a build that has no pages of its own.
import { posix } from "path";
import { oncePer } from "../../../support/memoize";
import { groupBy, isDefined } from "../collections";
import { withoutHash } from "../hashes";
import { isChunk, leavesOf } from "./output";
import type { Site } from "./references";

/** The scripts that start something, and that no page or other script loads. */
export const unloadedEntries = oncePer((site: Site): string[] => {
  const loaded = new Set(
    site.references.flatMap(({ by, from, target }) => (by !== "manifest" && from !== target && target) || []),
  );
  const hasEntryChunks = [...site.scripts.values()].some(({ startsEntry }) => startsEntry);
  return [...site.scripts]
    .filter(([name, script]) => {
      // A service worker lists every script, so being named is not being loaded.
      if (loaded.has(name) && (site.pages.size > 0 || !(script.startsEntry || script.isRuntime))) return false;
      if (script.isWorker) return false;
      return isChunk(script) ? script.startsEntry : !(hasEntryChunks && script.isRuntime && isRuntimeName(name));
    })
    .map(([name]) => name);
});

const isRuntimeName = (name: string): boolean => /runtime|manifest|bootstrap/i.test(posix.basename(name));
const stemOf = (name: string): string =>
  posix.basename(withoutHash(name)).replace(/([.-](#|chunk|bundle|min))*\.\w+$/, "");

/** The files that hold each chunk, by its id. */
export const providersOf = oncePer((site: Site) =>
  groupBy(
    [...site.scripts].flatMap(([name, { provides = [] }]) => provides.map((id) => ({ id, name }))),
    ({ id }) => id,
  ),
);

/** The files that each manifest lists together, as Encore's entrypoints.json does for an entry. */
const listsOf = oncePer((site: Site): string[][] => {
  const targets = new Map(
    site.references.filter(({ by }) => by === "manifest").map(({ url, target }) => [url, target]),
  );
  return [...site.manifests].flatMap((manifest) => {
    const inArrays = leavesOf(site.json.get(manifest)).filter(
      ({ keys }) => /entr/i.test(manifest + keys[0]) && /^\d+$/.test(keys[keys.length - 1] ?? ""),
    );
    const lists = groupBy(inArrays, ({ keys }) =>
      keys
        .slice(0, -1)
        .join("/")
        .replace(/\/(js|css)$/, ""),
    );
    return [...lists.values()].map((list) => list.map(({ value }) => targets.get(String(value))).filter(isDefined));
  });
});

export const isInEntryList = (name: string, site: Site): boolean => listsOf(site).some((list) => list.includes(name));

/** The styles and scripts of an entry, in the order of a page. */
export function filesOfEntry(entry: string, site: Site): string[] {
  const listed = listsOf(site).find((list) => list.includes(entry));
  if (listed) return listed;
  const script = site.scripts.get(entry);
  const chunks = (script?.waitsFor ?? []).flatMap((id) => providersOf(site).get(id)?.[0].name ?? []);
  const scripts = [...new Set([...(isChunk(script) ? runtimesFor(entry, site) : []), ...chunks, entry])];
  const stems = new Set(scripts.map(stemOf));
  return [...[...site.styleSheets.keys()].filter((name) => stems.has(stemOf(name))), ...scripts];
}

function runtimesFor(entry: string, site: Site): string[] {
  const runtimes = [...site.scripts].filter(([, { isRuntime }]) => isRuntime).map(([name]) => name);
  const named = runtimes.filter(isRuntimeName);
  const own = named.filter(
    (name) => stemOf(name).split(/[~.-]/).slice(1).join("-") === stemOf(entry).replace(/\./g, "-"),
  );
  return ([own, named, runtimes].find((list) => list.length > 0) ?? []).slice(0, 1);
}

/** The scripts that a page must name itself, as opposed to those that a runtime fetches. */
export const initialScripts = oncePer((site: Site): Set<string> => {
  const names = new Set<string>();
  for (const [name, script] of site.scripts) {
    if (!isChunk(script) || script.startsEntry) names.add(name);
    for (const id of script.waitsFor ?? [])
      providersOf(site)
        .get(id)
        ?.forEach((chunk) => names.add(chunk.name));
  }
  return names;
});
