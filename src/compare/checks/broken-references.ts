import { createHash } from "crypto";
import { readFileSync } from "fs";
import { ADVICE } from "../advice";
import { countEach } from "../collections";
import type { Findings } from "../findings";
import { hasHash, isNumbered, withoutHash } from "../hashes";
import { allScripts } from "../output/output";
import type { Builds } from "../output/pairs";
import { parseUrl } from "../output/public-path";
import type { Reference, Site } from "../output/references";
import { baseNameOf, resolveFrom } from "../output/references";

const SOURCES: Record<Reference["by"], string> = {
  page: "A page",
  link: "A link",
  style: "A style sheet",
  manifest: "A manifest",
  runtime: "A script",
  string: "A script",
};

const pathOf = (url: string): string => url.replace(/[?#].*/s, "");

/** The same for a reference in both builds. */
export const comparableUrl = (url: string): string => {
  const path = withoutHash(pathOf(url));
  return isNumbered(path) ? path.replace(/[^/]*(\.\w+)$/, "#$1") : path;
};

export function checkReferences(builds: Builds, findings: Findings): void {
  const { before, after } = builds;
  // Scripts are split anew, so only for the others does it matter who refers.
  const keyOf = ({ by, from, url }: Reference): string =>
    `${by === "page" || by === "link" ? withoutHash(from) : by} ${comparableUrl(url)}`;
  const brokenBefore = countEach(before.references.filter(({ target }) => !target).map(keyOf));
  const namesBefore = new Set([...before.baseNames].map(withoutHash));
  const resolvedBefore = new Set(before.references.flatMap((each) => (each.target ? keyOf(each) : [])));

  for (const reference of after.references) {
    const { by, from, url, target } = reference;
    if (target) continue;
    const key = keyOf(reference);
    const wasAFile = resolvedBefore.has(key) || namesBefore.has(withoutHash(baseNameOf(url)));
    const where = { kind: "reference" as const, where: from, details: [url] };
    const timesBefore = brokenBefore.get(key) ?? 0;
    if (timesBefore > 0) {
      if (resolvedBefore.has(key)) brokenBefore.set(key, timesBefore - 1);
      if (by === "string" || by === "link" || (by === "manifest" && !hasHash(url))) continue;
      findings.sharedFaults.add({ ...where, message: `${SOURCES[by]} refers to a file that is in neither folder.` });
    } else if (wasAFile ? by !== "string" || hasHash(url) || resolvedBefore.has(key) : isSurelyOwn(reference)) {
      if (by === "string" && after.files.has(from) && isByProductName(url)) continue;
      const exists = after.baseNames.has(baseNameOf(url));
      const message = `${SOURCES[by]} refers to a file ${exists ? "by a URL that does not lead to it" : "that is not there"}.`;
      findings.differences.add({ ...where, message }, exists ? ADVICE.wrongPath : ADVICE.missingTarget);
    }
  }
  checkIntegrity(builds, findings);
  checkRuntimePaths(builds, findings);
  checkPrecaching(builds, findings);
}

/** No page may need a lazy chunk until a click, so the runtime's public path is read and not only tried. */
function checkRuntimePaths({ before, after }: Builds, findings: Findings): void {
  const known = new Set(allScripts(before).map(({ publicPath }) => publicPath));
  for (const [name, { publicPath, nameTemplates }] of [...after.scripts, ...after.inlineScripts]) {
    const url = publicPath && nameTemplates?.length && !known.has(publicPath) && parseUrl(publicPath);
    if (!url || after.publicPath.namesFor(url).includes("")) continue;
    const message = "The runtime loads chunks from another public path.";
    const where = after.scripts.has(name) ? name : "an inline script";
    findings.differences.add({ kind: "reference", message, where, details: [publicPath] }, ADVICE.wrongPath);
  }
}

function checkPrecaching({ before, after, successors }: Builds, findings: Findings): void {
  const listedByWorkers = (site: Site): Reference[] =>
    site.references.filter(({ from, target }) => target && site.scripts.get(from)?.isWorker);
  const listed = new Set(listedByWorkers(after).map(({ target }) => target));
  for (const { from, target = "" } of listedByWorkers(before)) {
    const successor = successors.get(target);
    const file = after.files.get(successor ?? "");
    if (!file || listed.has(successor) || file.kind === "by-product" || isNumbered(target) || target === from) continue;
    const message = "A worker no longer lists a file, which may be missing offline.";
    const seen = { kind: "reference" as const, message, where: successors.get(from) ?? from, details: [file.name] };
    findings.differences.add(seen, ADVICE.precaching);
  }
}

const isByProductName = (url: string): boolean => /\.map$|\.LICENSE/.test(url);

/** A link may lead to the server's own routes, and a string or a manifest may name a source file. */
function isSurelyOwn({ by, url }: Reference): boolean {
  if (by === "link") return false;
  return by === "string" || by === "manifest" ? /[.-]#\.|\/#\./.test(withoutHash(pathOf(url))) : true;
}

function checkIntegrity({ before, after, predecessors }: Builds, findings: Findings): void {
  const wrongBefore = new Set(wrongHashes(before).map(({ target }) => target));
  for (const { page, target } of wrongHashes(after)) {
    const message = "A file does not match the integrity hash in its page.";
    const seen = { kind: "reference" as const, message, where: page, details: [target] };
    if (wrongBefore.has(predecessors.get(target) ?? "")) findings.sharedFaults.add(seen);
    else findings.differences.add(seen, ADVICE.integrity);
  }
}

function wrongHashes(site: Site): { page: string; target: string }[] {
  const known = new Map<string, boolean>();
  return [...site.pages].flatMap(([page, { integrity }]) =>
    integrity.flatMap(({ url, value }) => {
      const file = site.files.get(resolveFrom(page, url, site).target ?? "");
      const hashes = [...value.matchAll(/(sha256|sha384|sha512)-([\w+/=]+)/g)];
      if (!file || hashes.length === 0) return [];
      const key = `${file.name} ${value}`;
      const isRight =
        known.get(key) ??
        hashes.some(([, kind, hash]) => createHash(kind).update(readFileSync(file.path)).digest("base64") === hash);
      known.set(key, isRight);
      return isRight ? [] : [{ page, target: file.name }];
    }),
  );
}
