import { ADVICE } from "../advice";
import type { Findings } from "../findings";
import { isNumbered } from "../hashes";
import { filesOfEntry, unloadedEntries } from "../output/entries";
import { isChunk } from "../output/output";
import type { Builds } from "../output/pairs";
import type { Site } from "../output/references";
import { scriptsOf } from "../output/references";
import type { Script } from "../output/script";
import { pairedPages } from "./page-tags";

/** Every browser that runs `<script type="module">` knows this edition. */
const MODULE_EDITION = 2017;

const nameOf = (edition: number): string => `ES${edition}`;
const newest = (scripts: (Script | undefined)[]): number =>
  scripts.reduce((most, script) => (script && script.edition < Infinity ? Math.max(most, script.edition) : most), 5);

/** A script is too new if a browser that could run its page before cannot run it. */
export function checkSyntax(builds: Builds, findings: Findings): void {
  const { before, after, predecessors } = builds;
  const allowed = new Map<Script, number>();
  const allow = (script: Script | undefined, edition: number): void =>
    void (script && allowed.set(script, Math.min(allowed.get(script) ?? Infinity, edition)));
  const inline = new Map<Script, string>();

  for (const { names } of pairedPages(builds)) {
    const old = scriptsOf(names.before, before);
    const editionFor = (others: string): number =>
      newest(old.flatMap((each) => (each.audience === others ? [] : each.script)));
    for (const { file, script, audience } of scriptsOf(names.after, after)) {
      const wasModule = audience === "module" && old.some((each) => each.audience === "module");
      allow(script, wasModule ? Math.max(MODULE_EDITION, editionFor("nomodule")) : editionFor("module"));
      if (!file && !inline.has(script)) inline.set(script, names.after);
    }
  }
  for (const entry of unloadedEntries(after)) {
    const old = predecessors.get(entry);
    if (!old) continue;
    const edition = newest(filesOfEntry(old, before).map((name) => before.scripts.get(name)));
    for (const name of filesOfEntry(entry, after)) allow(after.scripts.get(name), edition);
  }

  const forUnknown = newest(pageScripts(before));
  // Any page may load a chunk on demand, and one that was numbered has no known predecessor.
  const bundles = pageScripts(before).filter((script) => isChunk(script) || script.isRuntime);
  const forNewChunk = bundles.length > 0 ? newest(bundles) : forUnknown;
  const forKnownChunk = Math.min(...new Set(allowed.values()), forNewChunk);
  const limitWithoutPage = (script: Script, old: Script | undefined): number => {
    if (isChunk(script)) return old ? forKnownChunk : forNewChunk;
    return old ? 5 : forUnknown;
  };
  const unparsedBefore = [...before.scripts.values(), ...before.inlineScripts.values()].filter(isUnparsed);
  const judge = (where: string, script: Script, old: Script | undefined): void => {
    if (isUnparsed(script)) {
      const details = [...script.tooNewFor.values()].slice(-1);
      const seen = { kind: "syntax" as const, message: "A script is not valid JavaScript.", where, details };
      if (old ? isUnparsed(old) : unparsedBefore.length > 0) findings.sharedFaults.add(seen);
      else findings.differences.add(seen, ADVICE.invalidScript);
      return;
    }
    const byPage = allowed.get(script) ?? limitWithoutPage(script, old);
    const limit = Math.max(byPage, old?.edition ?? 5);
    if (script.edition > limit) {
      const message = `A script needs newer syntax than ${nameOf(limit)}, which was enough before.`;
      const details = [`${where} needs ${nameOf(script.edition)}: ${script.tooNewFor.get(limit)}`];
      findings.differences.add({ kind: "syntax", message, where, details }, ADVICE.newerSyntax);
    } else if (old && script.edition > old.edition) {
      const message = "A script needs newer syntax, but no newer than its page already did.";
      findings.notes.add({ kind: "syntax", message, where });
    }
  };
  for (const [name, script] of after.scripts) {
    const old = before.scripts.get(predecessors.get(name) ?? "");
    judge(name, script, isNumbered(name) && old !== script ? undefined : old);
  }
  for (const [script, page] of inline) judge(page, script, undefined);
}

const isUnparsed = ({ edition }: Script): boolean => edition === Infinity;

/** Only browsers that are new enough start a worker, so it says nothing about the others. */
const pageScripts = (site: Site): Script[] =>
  [...site.scripts.values(), ...site.inlineScripts.values()].filter(({ isWorker }) => !isWorker);
