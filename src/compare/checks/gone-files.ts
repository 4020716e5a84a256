import { readFileSync } from "fs";
import { posix } from "path";
import { oncePer } from "../../../support/memoize";
import { ADVICE } from "../advice";
import { groupBy } from "../collections";
import type { Findings } from "../findings";
import { hasHash, isNumbered, withoutHash } from "../hashes";
import { initialScripts, isInEntryList, unloadedEntries } from "../output/entries";
import type { OutputFile } from "../output/folder";
import { extensionOf, textOf } from "../output/folder";
import { allScripts, isChunk } from "../output/output";
import type { Builds } from "../output/pairs";
import type { Site } from "../output/references";
import { fetchedByRuntime, targetsOf } from "../output/references";

const loadedIn = targetsOf("page", "link", "style", "runtime", "string");
const namedByPages = targetsOf("page");
const listedInManifests = targetsOf("manifest");
const typeOf = ({ kind, name }: OutputFile): string => `${kind} ${extensionOf(name)}`;
const byType = oncePer((site: Site) => groupBy(site.files.values(), typeOf));
const phrasesIn = oncePer((site: Site) => new Set(allScripts(site).flatMap(({ phrases }) => phrases)));
const byDigest = oncePer((site: Site) => groupBy(site.files.values(), ({ digest }) => digest));
const newFiles = oncePer(({ after, predecessors }: Builds) =>
  groupBy(
    [...after.files.keys()].filter((name) => !predecessors.has(name)),
    extensionOf,
  ),
);

/** The `data:` URLs in a build: the start of each in base64, and how many hold an SVG as text. */
const inlinedIn = oncePer((site: Site) => {
  const inlined = { starts: new Set<string>(), svgs: 0 };
  for (const file of site.files.values()) {
    if (!["script", "style", "page"].includes(file.kind)) continue;
    const text = textOf(file);
    for (const [, start] of text.matchAll(/;base64,([\w+/=]{1,200})/g)) inlined.starts.add(start);
    inlined.svgs += text.match(/data:image\/svg\+xml(?!;base64)|<symbol\b/g)?.length ?? 0;
  }
  return inlined;
});

export function checkGoneFiles(builds: Builds, findings: Findings): void {
  for (const file of builds.before.files.values()) {
    if (builds.successors.has(file.name)) continue;
    const excuse = whyUnnoticed(file, builds);
    if (excuse) findings.notes.add({ kind: "gone", message: excuse, where: file.name });
    else if (excuse === undefined) report(file, builds, findings);
  }
  for (const { name, kind } of builds.after.files.values()) {
    if (builds.predecessors.has(name) || hasHash(name) || isNumbered(name) || kind === "by-product") continue;
    findings.notes.add({ kind: "content", message: "There are new files.", where: name });
  }
}

/** A note; or nothing to say, as ""; or undefined if it would be noticed. */
function whyUnnoticed(file: OutputFile, builds: Builds): string | undefined {
  const { before, after } = builds;
  const { name, kind } = file;
  const countOfItsType = (site: Site): number => byType(site).get(typeOf(file))?.length ?? 0;
  if (/(^|\/)\.(git)?(keep|ignore)$/.test(name)) return "";
  if (kind === "by-product")
    return countOfItsType(after) > 0 ? "" : "Source maps, licence files or build reports are gone.";
  if (kind === "compressed") return countOfItsType(after) > 0 ? "" : undefined;
  if (kind === "page") return undefined;
  if (kind === "script" || kind === "style") return whyCodeIsUnnoticed(file, builds);
  if (hasHash(name) && byDigest(after).has(file.digest)) return "";
  if (hasHash(name) && isInlined(file, builds)) return "Files are now inlined as data: URLs.";
  if (/(^|\/)#(\.\w+)+$/.test(withoutHash(name)) && countOfItsType(after) >= countOfItsType(before)) {
    return "Files that are named by their hash alone have other content.";
  }
  const isKnownUnused = before.scripts.size + before.pages.size > 0 && !loadedIn(before).has(name);
  // With no page, a server's template may find the file through the manifest.
  const isListed = before.pages.size === 0 && listedInManifests(before).has(name);
  return hasHash(name) && isKnownUnused && !isListed ? "Files that nothing used are gone." : undefined;
}

function isInlined(file: OutputFile, { before, after }: Builds): boolean {
  if (inlinedIn(after).starts.has(readFileSync(file.path).subarray(0, 150).toString("base64"))) return true;
  return extensionOf(file.name) === ".svg" && inlinedIn(after).svgs > inlinedIn(before).svgs;
}

/** Code may move between files freely, as long as only the build itself has to know their names. */
function whyCodeIsUnnoticed({ name, kind }: OutputFile, { before, after }: Builds): string | undefined {
  const script = before.scripts.get(name);
  const isLazy = script ? !initialScripts(before).has(name) : fetchedByRuntime(before).has(name);
  if (!hasHash(name) && !isLazy) {
    const isFoundByBuild = namedByPages(before).has(name) || isInEntryList(name, before);
    // An id that a template holds breaks it like any other name.
    if (!isNumbered(name) || (isChunk(script) && !isFoundByBuild)) return undefined;
  }
  if (script && !namedByPages(before).has(name)) {
    const kept = script.phrases.filter((phrase) => phrasesIn(after).has(phrase)).length;
    const isEntry = unloadedEntries(before).includes(name) && !isNumbered(name);
    const hasFewerEntries = unloadedEntries(after).length < unloadedEntries(before).length;
    const hasFewerScripts = after.scripts.size < before.scripts.size;
    if (isEntry && (hasFewerEntries || before.pages.size === 0)) return undefined;
    // Whether one of webpack's chunks is missing shows in its runtime. For other code, only the content tells.
    if (hasFewerScripts && !isChunk(script) && !/vendor/.test(name) && kept < script.phrases.length / 5)
      return undefined;
  }
  if (hasHash(name) || isNumbered(name)) return "";
  return `${kind === "style" ? "Style sheets" : "Chunks"} that only the runtime loads have other names.`;
}

function report(file: OutputFile, builds: Builds, findings: Findings): void {
  const { name, kind } = file;
  const fresh = newFiles(builds).get(extensionOf(name)) ?? [];
  const twin = byDigest(builds.after)
    .get(file.digest)
    ?.find((other) => !builds.predecessors.has(other.name))?.name;
  const stem = (path: string): string => posix.basename(path).split(".")[0];
  const isCode = kind === "script" || kind === "style";
  const successor = twin ?? (isCode ? (fresh.find((other) => stem(other) === stem(name)) ?? only(fresh)) : undefined);
  if (successor && !hasHash(name)) {
    const message = "A name without a hash changed, and a server's template may hold it.";
    const details = [`${name} → ${successor}`];
    findings.differences.add(
      { kind: "renamed", message, where: name, details },
      isCode ? ADVICE.renamed : ADVICE.fileGone,
    );
  } else if (kind === "page") {
    findings.differences.add({ kind: "gone", message: "A page is gone.", where: name }, ADVICE.pageGone);
  } else {
    const advice = isCode && fresh.length > 0 && !hasHash(name) ? ADVICE.renamed : ADVICE.fileGone;
    findings.differences.add({ kind: "gone", message: "A file is gone.", where: name }, advice);
  }
}

const only = (names: string[]): string | undefined => (names.length === 1 ? names[0] : undefined);
