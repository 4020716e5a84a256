// Builds until nothing new goes wrong. A plugin at fault is wrapped in legacy() for the next build, and left out if
// that does not help, so one build both tries the fixes and gets further than the last.
import { isFatal, isVagueCrash } from "../protocol";
import type { Report } from "../report";
import { CannotRun } from "../report";
import { Casebook } from "./casebook";
import { acquitVictim, blameNeighbour, explainFailure, gistOf } from "./culprit";
import type { Laboratory } from "./laboratory";
import { findSilentFaults, namesOf } from "./silent";
import type { Trial } from "./trial-result";
import { writeUp } from "./write-up";

export async function diagnose(laboratory: Laboratory): Promise<Report> {
  const { webpack } = laboratory.project;
  const book = new Casebook(webpack.major === 4);
  const settled = new Set<string>();
  let purpose: string | undefined = `building with webpack ${webpack.version}`;
  let trial: Trial;
  do {
    trial = await laboratory.run(book.changes(), purpose);
    purpose = await nextStep(laboratory, book, trial, settled);
    if (!purpose && trial.isBuilt && (await acquitVictim(laboratory, book, trial))) purpose = "building again";
  } while (purpose);

  if (!trial.isBuilt) throw new CannotRun(unfinished(trial));
  if (!book.isForecast) await findSilentFaults(laboratory, book, trial);
  return writeUp(book, trial, webpack.version);
}

/** Resolves to the purpose of the next build, if one is needed. `settled` holds the questions already looked into. */
async function nextStep(
  laboratory: Laboratory,
  book: Casebook,
  trial: Trial,
  settled: Set<string>,
): Promise<string | undefined> {
  const { importFailure } = trial;
  if (importFailure) {
    if (book.retryImport(importFailure)) return `loading ${importFailure.import.request} another way`;
    throw new CannotRun(importFailure.asConfigError);
  }
  checkImports(book, trial);
  setAsideSideEffects(trial);
  book.record(trial);

  const crashed = book.advance(trial, isFatal);
  for (const victim of crashed) {
    if (victim.treatment !== "omit" || victim.actor.kind !== "plugin" || settled.has(victim.actor.id)) continue;
    settled.add(victim.actor.id);
    await blameNeighbour(laboratory, book, victim);
  }
  // Errors that the build reports come in floods, so one of them stands for the rest.
  const internal = trial.failures.filter(({ isInternal }) => isInternal);
  const failure = internal.find((each) => !settled.has(gistOf(each))) ?? trial.failures[0];
  if (crashed.length === 0 && failure && !settled.has(gistOf(failure))) {
    if (await explainFailure(laboratory, book, failure)) return "trying a fix";
    for (const each of trial.failures) settled.add(gistOf(each));
  }
  // A plugin's warnings are all known only once a build has got to its end.
  const isComplete = trial.isBuilt && !book.isForecast;
  const warned = book.advance(trial, ({ kind }) => isComplete && kind === "warning" && crashed.length === 0);

  const moved = [...crashed, ...warned];
  const wrapped = moved.filter(({ treatment }) => treatment !== "omit");
  if (moved.length === 0) return undefined;
  return wrapped.length > 0 ? `trying legacy() on ${namesOf(wrapped)}` : `building without ${namesOf(moved)}`;
}

/** Beside a crash over an old API, one with no known cause may only follow from it. If not, it will come again. */
function setAsideSideEffects({ observations }: Trial): void {
  if (![...observations.values()].flat().some((each) => each.kind === "crash" && !isVagueCrash(each))) return;
  for (const [id, list] of observations)
    observations.set(
      id,
      list.filter((each) => !isVagueCrash(each)),
    );
}

/** A module that failed to load, and proves to be no plugin, is a config that throws. */
function checkImports(book: Casebook, trial: Trial): void {
  for (const [key, failure] of book.importFailures) {
    const isPlugin = failure.concernsWebpack || trial.actors.some((actor) => actor.import?.key === key);
    // A stub cannot do what the config may ask of the module.
    const stubBrokeConfig = trial.cannotRun && trial.actors.length === 0 && book.legacyImportErrors.has(key);
    if (!isPlugin || stubBrokeConfig) throw new CannotRun(failure.asConfigError);
  }
  if (trial.cannotRun) throw new CannotRun(trial.cannotRun);
}

function unfinished({ failures, observations }: Trial): string {
  const reason = failures[0]?.message ?? [...observations.values()].flat().find(isFatal)?.message ?? "It just ended.";
  const hint = /digital envelope routines/.test(reason)
    ? "This webpack hashes with MD4. Set NODE_OPTIONS=--openssl-legacy-provider, or update webpack."
    : "Mend that, then run the doctor again.";
  return `The build cannot finish, and no plugin is the cause:\n  ${reason.replace(/\n/g, "\n  ")}\n${hint}`;
}
