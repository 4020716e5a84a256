import { join } from "path";
import { Worker } from "worker_threads";
import { stoppable } from "../abort";
import { ADVICE, adviceForError } from "../advice";
import type { Findings } from "../findings";
import { hasHash, withoutBuildMarks } from "../hashes";
import { unloadedEntries } from "../output/entries";
import { isChunk } from "../output/output";
import type { Builds } from "../output/pairs";
import { pairedFiles } from "../output/pairs";
import type { Abort, Both, CompareOptions } from "../result";
import { listed, shortened } from "../wording";
import type { Loading } from "./worker";

/** Globals of bundlers and polyfills, and names that a minifier or a hash made. */
export const isIncidentalGlobal = (name: string): boolean =>
  /^(_.|webpack|regeneratorRuntime\b|(set|clear)Immediate\b|core\b|[a-zA-Z][\w$]?(\.|$))|jsonp|chunk|\d{6}/i.test(
    name,
  ) || hasHash(name.split(".")[0]);

/** Where no library or program could be run at all, resolves to their names. */
export async function checkExports(builds: Builds, findings: Findings, options: CompareOptions): Promise<string[]> {
  const entries = new Set(unloadedEntries(builds.before));
  const unjudged: string[] = [];
  const loaded: string[] = [];
  let hasRun = false;
  for (const files of pairedFiles(builds)) {
    const where = files.after.name;
    const [old, now] = [builds.before.scripts.get(files.before.name), builds.after.scripts.get(where)];
    if (!old || !now || old === now || now.edition === Infinity || isChunk(old) || old.waitsFor?.length) continue;
    const isLibrary = old.hasLibraryWrapper || old.needsLoader;
    if (old.isWorker || !(isLibrary || entries.has(files.before.name))) continue;
    if (old.isModule) {
      const details = old.exportNames
        .filter((name) => !now.exportNames.includes(name))
        .map((name) => `${name} is gone`);
      const message = "A library's exports changed.";
      if (details.length > 0) findings.differences.add({ kind: "exports", message, where, details }, ADVICE.exports);
      unjudged.push(where);
      continue;
    }
    options.onProgress?.(`Loading ${where}`);
    const [before, after] = await Promise.all(
      [files.before, files.after].map(({ path }) => load(path, options.signal)),
    );
    const loadings = before.map((loading, at) => ({ before: loading, after: after[at] }));
    const judged = loadings.filter(
      ({ before, after }) => !before.error && (now.isModule || (after && !after.timedOut)),
    );
    if (judged.length === 0 && isLibrary) unjudged.push(where);
    for (const { before, after } of judged) {
      const asModule = { ...before, error: "It is now an ES module." };
      compareLoadings({ before, after: after ?? asModule }, where, old.needsLoader, builds, findings);
    }
    if (judged.length > 0 && old.needsLoader) loaded.push(where);
    hasRun ||= judged.length > 0;
  }
  if (unjudged.length > 0) findings.notChecked.add(`What the exports of ${listed(unjudged)} are and do.`);
  if (loaded.length > 0)
    findings.notChecked.add(`What ${listed(loaded)} would do with real imports, files and requests.`);
  return hasRun ? [] : unjudged;
}

function load(path: string, signal?: Abort): Promise<Loading[]> {
  const resourceLimits = { maxOldGenerationSizeMb: 1024 };
  const worker = new Worker(join(__dirname, "worker.js"), { workerData: path, execArgv: [], env: {}, resourceLimits });
  const stop = (): void => void worker.terminate();
  const loaded = new Promise<Loading[]>((done) => {
    worker.on("message", done);
    for (const event of ["error", "exit"]) worker.on(event, () => done([]));
  });
  return stoppable(signal, stop, () => loaded.finally(stop));
}

function compareLoadings(
  { before, after }: Both<Loading>,
  where: string,
  wasForLoader: boolean,
  builds: Builds,
  findings: Findings,
): void {
  const isPublic = ([path]: [string, unknown]): boolean =>
    before.loader !== "a script tag" || !isIncidentalGlobal(path);
  const offers = before.offers.filter(isPublic);
  const isEmpty = offers.every(([path, what]) => path === "exports" && what === "an object");
  // The browser opens a script that is meant for a page, and nothing else runs a program for Node.
  const isProgram = before.loader === "Node" && wasForLoader;
  if (isEmpty && !isProgram) return;
  if (after.error) {
    const details = [`by ${before.loader}: ${shortened(after.error)}`];
    const message = `A ${isEmpty ? "program" : "library"} throws when it is loaded.`;
    findings.differences.add({ kind: "exports", message, where, details }, adviceForError(after.error, ADVICE.exports));
    return;
  }
  const changes = (olds: Loading["offers"], nows: Map<string, string | undefined>): string[] =>
    olds.flatMap(([key, was]) => {
      const is = nows.get(key);
      const isSame =
        !was || !is || withoutBuildMarks(was, builds.before.builtAt) === withoutBuildMarks(is, builds.after.builtAt);
      return isSame ? [] : [shortened(`${key} gave ${was}, and now gives ${is}`, 240)];
    });
  const offered = new Map(after.offers);
  const gone = offers.filter(
    ([path]) => !offered.has(path) && (!path.includes(".") || offered.has(path.replace(/\.[^.]*$/, ""))),
  );
  if (gone.length > 0) {
    const details = gone.map(([path]) => `${path} is gone`);
    findings.differences.add(
      { kind: "exports", message: "A library's exports changed.", where, details },
      ADVICE.exports,
    );
  }
  const worked = before.calls.filter((call) => isPublic(call) && call[1] !== "an error");
  const details = [...changes(offers, offered), ...changes(worked, new Map(after.calls))];
  if (details.length > 0) {
    const message = "A library's exports give other values.";
    findings.differences.add({ kind: "exports", message, where, details }, ADVICE.behaviour);
  }
}
