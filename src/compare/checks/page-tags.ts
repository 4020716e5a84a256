import { ADVICE } from "../advice";
import type { Findings } from "../findings";
import { hasHash, withoutBuildMarks } from "../hashes";
import { filesOfEntry, isInEntryList, providersOf, unloadedEntries } from "../output/entries";
import type { Page } from "../output/page";
import type { Builds } from "../output/pairs";
import { ORIGIN } from "../output/public-path";
import type { Site } from "../output/references";
import { fetchedByRuntime, resolveFrom, scriptsOf } from "../output/references";
import type { Both } from "../result";
import { changedWords, wordsOf } from "../sequences";

export function pairedPages({ before, after, successors }: Builds): { names: Both<string>; pages: Both<Page> }[] {
  return [...before.pages].flatMap(([name, page]) => {
    const successor = successors.get(name) ?? "";
    const now = after.pages.get(successor);
    return now ? [{ names: { before: name, after: successor }, pages: { before: page, after: now } }] : [];
  });
}

export function checkPageTags(builds: Builds, findings: Findings): void {
  const { before, after, successors } = builds;
  for (const { names, pages } of pairedPages(builds)) {
    const where = names.after;
    const loaded = filesLoadedBy(names.after, after);
    const hasInlined = (name: string): boolean =>
      after.styleSheets.has(name)
        ? pages.after.inlineStyles.join("").length > pages.before.inlineStyles.join("").length
        : inlineCodeOf(pages.after) - inlineCodeOf(pages.before) > (after.files.get(name)?.bytes ?? 0) / 2;
    const dropped = [...filesLoadedBy(names.before, before)]
      .flatMap((name) => successors.get(name) ?? [])
      // A chunk that is needed shows in what the page's other scripts wait for.
      .filter((name) => after.scripts.get(name)?.startsEntry || !after.scripts.get(name)?.provides?.length)
      .filter((name) => !loaded.has(name) && !fetchedByRuntime(after).has(name) && !hasInlined(name));
    const awaited = awaitedInVain(names.before, before).length > 0 ? [] : awaitedInVain(names.after, after);
    const details = [...new Set([...dropped, ...awaited])];
    if (details.length > 0) {
      const message = "A page no longer loads a script or style sheet that it needs.";
      findings.differences.add({ kind: "not-loaded", message, where, details }, ADVICE.notLoaded);
    }

    const said = (page: Page, name: string, site: Site): string[] =>
      [...page.head, ...foreignFiles(page, name, site)].map((line) => withoutBuildMarks(line, site.builtAt));
    const now = new Set(said(pages.after, names.after, after));
    const lost = said(pages.before, names.before, before).filter((line) => !now.has(line));
    if (lost.length > 0) {
      const message = "A page's title, a meta tag or a file from another host was lost or changed.";
      findings.differences.add({ kind: "content", message, where, details: lost }, ADVICE.content);
    }
  }
  checkEntries(builds, findings);
}

const inlineCodeOf = (page: Page): number => page.scripts.reduce((sum, { code = "" }) => sum + code.length, 0);
const codeUrlsOf = (page: Page): string[] => [...page.scripts.flatMap(({ url }) => url ?? []), ...page.styleSheets];

const filesLoadedBy = (name: string, site: Site): Set<string> =>
  new Set(codeUrlsOf(site.pages.get(name) as Page).flatMap((url) => resolveFrom(name, url, site).target ?? []));

/** They are blocked in the browser, so only the page's source shows that one is gone. */
const foreignFiles = (page: Page, name: string, site: Site): string[] =>
  codeUrlsOf(page).flatMap((written) => {
    const { url } = resolveFrom(name, written, site);
    const isForeign = url?.host && url.origin !== ORIGIN && site.publicPath.namesFor(url).length === 0;
    return isForeign ? [`loads //${url.host}${url.pathname}`] : [];
  });

function awaitedInVain(page: string, site: Site): string[] {
  const scripts = scriptsOf(page, site).map(({ script }) => script);
  const present = new Set(scripts.flatMap(({ provides = [] }) => provides));
  // An entry may also fetch what it waits for.
  for (const { imports = [] } of scripts) imports.forEach((id) => present.add(id));
  return scripts
    .flatMap(({ waitsFor = [] }) => waitsFor)
    .flatMap((id) => (present.has(id) ? [] : (providersOf(site).get(id)?.[0].name ?? [])));
}

/** A template that names an entry by hand knows nothing of a chunk that was split from it since. */
function checkEntries({ before, after, predecessors }: Builds, findings: Findings): void {
  for (const entry of unloadedEntries(after)) {
    const old = predecessors.get(entry);
    if (!old || hasHash(entry) || isInEntryList(entry, after) || after.pages.size > 0) continue;
    const scriptsIn = (name: string, site: Site): string[] =>
      filesOfEntry(name, site).filter((file) => site.scripts.has(file));
    const had = scriptsIn(old, before);
    const details = scriptsIn(entry, after).filter((name) => !had.includes(predecessors.get(name) ?? ""));
    if (details.length === 0) continue;
    const message = "An entry now waits for a script that a server's template does not load.";
    findings.differences.add({ kind: "not-loaded", message, where: entry, details }, ADVICE.notLoaded);
  }
}

/** The text in a page's source, where it changed. */
export function changedText({ before, after }: Builds, pages: Both<Page>): string[] {
  const words = (page: Page, site: Site): string[][] => [wordsOf(withoutBuildMarks(page.text, site.builtAt))];
  return changedWords({ before: words(pages.before, before), after: words(pages.after, after) });
}
