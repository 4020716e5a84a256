import { ADVICE } from "../advice";
import { groupBy } from "../collections";
import type { Findings } from "../findings";
import { hasHash, isNumbered, withoutBuildMarks } from "../hashes";
import { initialScripts, isInEntryList } from "../output/entries";
import { leavesOf } from "../output/output";
import type { Builds } from "../output/pairs";
import type { Site } from "../output/references";
import { fetchedByRuntime } from "../output/references";
import { shortened } from "../wording";

/** A bundle for rendering on a server may be packed into JSON. */
const BUNDLE = /__webpack_require__|\bmodule\.exports\s*=|\bexports\.modules\s*=/;
const ABOUT_THE_BUILD = /hash|integrity|revision|time|date|size|duration|^(id|path|version|build.*)$/i;

/** A server looks files up by a manifest's keys, and reads other JSON for its values. */
export function checkJson({ before, after, successors }: Builds, findings: Findings): void {
  const references = groupBy(before.references, ({ from }) => from);
  for (const [name, json] of before.json) {
    const where = successors.get(name);
    if (!where || before.files.get(name)?.digest === after.files.get(where)?.digest) continue;
    if (after.files.get(where)?.kind !== "json") continue;
    if (!after.json.has(where)) {
      findings.differences.add({ kind: "content", message: "A file is no longer valid JSON.", where }, ADVICE.content);
      continue;
    }
    if (leavesOf(json).some(({ value }) => typeof value === "string" && BUNDLE.test(value))) {
      findings.notChecked.add(`The code in ${where}.`);
      continue;
    }
    const targets = new Map(references.get(name)?.map(({ url, target }) => [url, target]));
    const listsCode = [...targets.values()].some(
      (file = "") => before.scripts.has(file) || before.styleSheets.has(file),
    );
    const comparable = (text: unknown, site: Site): string => withoutBuildMarks(String(text), site.builtAt);
    // The place in a list is no key.
    const pathOf = (keys: string[], site: Site): string =>
      keys.map((key) => (/^\d+$/.test(key) ? "[]" : comparable(key, site))).join(" › ");
    const now = groupBy(leavesOf(after.json.get(where)), ({ keys }) => pathOf(keys, after));
    const valuesNow = new Set(
      [...now].flatMap(([path, leaves]) => leaves.map(({ value }) => `${path}\n${comparable(value, after)}`)),
    );

    for (const { keys, value } of leavesOf(json)) {
      const path = pathOf(keys, before);
      const target = targets.get(String(value));
      if (listsCode && !(target ? isLookedUp(target, keys, before) : isSetting(keys))) continue;
      if (!now.has(path)) {
        const message = listsCode ? "A manifest lost a key that a server may look up." : "A JSON file lost a value.";
        const seen = { kind: "manifest" as const, message, where, details: [path] };
        findings.differences.add(seen, listsCode ? ADVICE.manifest : ADVICE.content);
      } else if (!(listsCode && target) && !valuesNow.has(`${path}\n${comparable(value, before)}`)) {
        const details = [
          shortened(`${path}: ${JSON.stringify(value)} is now ${JSON.stringify(now.get(path)?.[0].value)}`),
        ];
        findings.differences.add(
          { kind: "content", message: "A JSON file has another value.", where, details },
          ADVICE.content,
        );
      }
    }
  }
}

/** Beside its files, a manifest may hold settings, as a browser extension's does, and facts about the build. */
const isSetting = (keys: string[]): boolean =>
  !keys.some((key) => ABOUT_THE_BUILD.test(key) || /\.\w+$|^\d+$|~|^$|^(chunks|modules|assets|content)$/.test(key));

/** Whether anything but the build itself could know this key. */
function isLookedUp(target: string, keys: string[], site: Site): boolean {
  const kind = site.files.get(target)?.kind;
  const named = keys.filter((key) => !/^\d+$/.test(key));
  if (kind === "by-product" || kind === "compressed" || isNumbered(target)) return false;
  if (named.some((key) => key === "" || hasHash(key) || isNumbered(key))) return false;
  if (named.length < keys.length) return named.length > 1 && !named.some((key) => key.includes("~"));
  const script = site.scripts.get(target);
  if (script) return initialScripts(site).has(target) && !(isInEntryList(target, site) && /[~]|vendor/.test(target));
  if (kind === "style") return !target.includes("~") && !fetchedByRuntime(site).has(target);
  // webpack 4 plugins list some assets under the name of the module that imports them.
  return keys[keys.length - 1].endsWith(target.slice(target.lastIndexOf(".")));
}
