// Which pages are opened.
import { changedText, pairedPages } from "../checks/page-tags";
import { groupBy } from "../collections";
import { withoutHash } from "../hashes";
import { filesOfEntry, unloadedEntries } from "../output/entries";
import { extensionOf } from "../output/folder";
import type { Builds } from "../output/pairs";
import { pairedFiles } from "../output/pairs";
import { ORIGIN, parseUrl } from "../output/public-path";
import type { Site } from "../output/references";
import { fileAt } from "../output/references";
import { escapeHtml } from "../report/markup";
import type { Both, PageResult } from "../result";
import type { Address } from "./server";

export interface Target extends Omit<PageResult, "outcome"> {
  addresses: Both<Address>;
}

export function pageTargets(builds: Builds): Target[] {
  const addressOf = (name: string, site: Site): Address => ({
    // A router knows the folder, and not its index.
    url: site.publicPath.urlOf(name.replace(/(^|\/)index\.html$/, "$1")),
  });
  return pairedFiles(builds)
    .filter(({ before, after }) => before.kind === "page" && after.kind === "page")
    .map(({ before, after }) => ({
      name: after.name,
      source: "file",
      addresses: { before: addressOf(before.name, builds.before), after: addressOf(after.name, builds.after) },
    }));
}

/** Where a server's templates make the pages, each entry gets a page that only loads it. */
export function entryTargets({ before, after, successors }: Builds, hasPages: boolean): Target[] {
  const entries = unloadedEntries(before).filter((old) => successors.has(old) && !before.scripts.get(old)?.needsLoader);
  // A script that stands alone and has not changed was probably only copied.
  const changed = entries.filter((old) => {
    const script = before.scripts.get(old);
    return script !== after.scripts.get(successors.get(old) ?? "") || script?.isRuntime || script?.startsEntry;
  });
  return (hasPages || changed.length > 0 ? changed : entries).map((old) => {
    const name = successors.get(old) as string;
    const wanted = filesOfEntry(old, before).flatMap((file) => before.scripts.get(file)?.elementIds ?? []);
    const body = [...new Set(["app", "root", ...wanted])].map((id) => `<div id="${escapeHtml(id)}"></div>`).join("");
    const addressOf = (entry: string, site: Site): Address => {
      const tags = filesOfEntry(entry, site).map((file) => {
        const url = escapeHtml(site.publicPath.urlOf(file));
        if (!site.scripts.has(file)) return extensionOf(file) === ".css" ? `<link rel="stylesheet" href="${url}">` : "";
        return `<script ${site.scripts.get(file)?.isModule ? 'type="module" ' : ""}src="${url}"></script>`;
      });
      return { url: site.publicPath.urlOf(""), html: `<!DOCTYPE html><body>${body}${tags.join("")}</body>` };
    };
    return { name, source: "entry", addresses: { before: addressOf(old, before), after: addressOf(name, after) } };
  });
}

/** The links of a single-page app that lead to no file, such as `/about` or `#/about`. Their code is often lazy. */
export function routeTargets(links: string[], { before }: Builds): Target[] {
  const routes = links.flatMap((link) => {
    const url = parseUrl(link);
    if (url?.origin !== ORIGIN || before.publicPath.namesFor(url).length === 0) return [];
    const hash = /^#!?\/./.test(url.hash) ? url.hash : "";
    const isRoute = fileAt(url, before) ? hash : before.files.has("index.html") && !extensionOf(url.pathname);
    return isRoute ? [url.pathname + hash] : [];
  });
  return [...new Set(routes)].map((name) => {
    const address = { url: ORIGIN + name };
    return { name, source: "route", addresses: { before: address, after: address } };
  });
}

/** Pages whose source changed come first. The rest take turns by the scripts and styles that they load. */
export function sample(targets: Target[], most: number, builds: Builds): Target[] {
  if (targets.length <= most) return targets;
  const pages = new Map(pairedPages(builds).map(({ names, pages }) => [names.after, pages]));
  const kinds = groupBy(targets, ({ name }) => {
    const both = pages.get(name);
    if (!both) return name;
    const { scripts, styleSheets } = both.after;
    const loads = [...scripts.map(({ url = "" }) => url), ...styleSheets].map((url) =>
      withoutHash(url.replace(/^[./]+/, "")),
    );
    return `${changedText(builds, both).length > 0 ? "changed" : ""} ${loads.join(" ")}`;
  });
  const ranked = [...kinds].flatMap(([kind, members]) =>
    members.map((target, at) => ({ target, rank: (kind.startsWith("changed") ? -1 : 0) + spread(at) })),
  );
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, most)
    .map(({ target }) => target);
}

/** 0 for the first, and then numbers below 1 whose smallest are evenly spaced among the indexes. */
const spread = (index: number): number => (index * 0.6180339887) % 1;
