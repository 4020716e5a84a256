// Builds until nothing new goes wrong. A plugin at fault is wrapped in legacy() for the next build, and left out if
// that does not help, so one build both tries the fixes and gets further than the last.
import { CannotRun } from "../../../support/cannot-run";
import type { Failure, Observation } from "../protocol";
import { isFatal, isVagueCrash } from "../protocol";
import type { Report } from "../report";
import { clearSideEffect, blameNeighbour, explainFailure, gistOf, noteMendedErrors } from "./find-cause";
import { Findings } from "./findings";
import { makeReport } from "./make-report";
import type { TrialRunner } from "./run-trial";
import { findSilentFaults, namesOf } from "./silent-faults";
import type { Trial } from "./trial-result";

export async function diagnose(runner: TrialRunner): Promise<Report> {
  const { webpack } = runner.project;
  const known = new Findings(webpack.hasOldApi);
  const settled = new Set<string>();
  let purpose: string | undefined = `building with webpack ${webpack.version}`;
  const failures: Failure[] = [];
  let trial: Trial;
  do {
    trial = await runner.run(known.changes(), purpose);
    failures.push(...trial.failures);
    purpose = await nextStep(runner, known, trial, settled);
    if (!purpose && trial.isBuilt && (await clearSideEffect(runner, known, trial))) purpose = "building again";
  } while (purpose);

  if (!trial.isBuilt) throw new CannotRun(unfinished(trial));
  noteMendedErrors(known, failures, trial);
  if (!known.isForecast) await findSilentFaults(runner, known, trial);
  return makeReport(known, trial, webpack.version);
}

/** Resolves to the purpose of the next build, if one is needed. `settled` holds the questions already looked into. */
async function nextStep(
  runner: TrialRunner,
  known: Findings,
  trial: Trial,
  settled: Set<string>,
): Promise<string | undefined> {
  if (trial.importFailures.length > 0) return retryImports(known, trial);
  checkImports(known, trial);
  setAsideSideEffects(trial);
  known.record(trial);

  const crashed = known.advance(trial, isFatal);
  for (const each of crashed) {
    if (each.treatment !== "omit" || each.subject.kind !== "plugin" || settled.has(each.subject.id)) continue;
    settled.add(each.subject.id);
    await blameNeighbour(runner, known, each);
  }
  // Errors that the build reports come in floods, so one of them stands for the rest.
  const internal = trial.failures.filter(({ isInternal }) => isInternal);
  const failure = internal.find((each) => !settled.has(gistOf(each))) ?? trial.failures[0];
  // A plugin that warns is about to be wrapped, which shows whether that mends the error that it reports.
  const willBeTried = known
    .untreated()
    .some((each) => each.subject.id === failure?.reportedBy && each.findings.length > 0);
  if (
    crashed.length === 0 &&
    failure &&
    !(willBeTried && trial.isBuilt && !known.isForecast) &&
    !settled.has(gistOf(failure))
  ) {
    if (await explainFailure(runner, known, failure)) return "trying a fix";
    for (const each of trial.failures) settled.add(gistOf(each));
  }
  // A plugin's warnings are all known only once a build has got to its end.
  const isComplete = trial.hasReachedEnd && !known.isForecast;
  const warned = known.advance(trial, ({ kind }, each) => isComplete && kind === "warning" && !crashed.includes(each));

  const moved = [...crashed, ...warned];
  const wrapped = moved.filter(({ treatment }) => treatment !== "omit");
  if (moved.length === 0) return undefined;
  return wrapped.length > 0 ? `trying legacy() on ${namesOf(wrapped)}` : `building without ${namesOf(moved)}`;
}

function retryImports(known: Findings, trial: Trial): string {
  const failures = new Map(trial.importFailures.map((failure) => [failure.import.key, failure]));
  for (const failure of failures.values()) if (!known.retryImport(failure)) throw new CannotRun(failure.asConfigError);
  // The config got stubs and went on, so the other plugins may have been applied.
  const subjects = trial.subjects.filter((subject) => !failures.has(subject.import?.key ?? ""));
  const certain = subjects.map(({ id }): [string, Observation[]] => [
    id,
    (trial.observations.get(id) ?? []).filter((each) => !isVagueCrash(each)),
  ]);
  const rest = { ...trial, subjects, observations: new Map(certain) };
  known.record(rest);
  known.advance(rest, isFatal);
  return `loading ${[...failures.values()].map((failure) => failure.import.request).join(", ")} another way`;
}

/** After another crash, one with no known cause may only follow from it. If not, it will come again. */
function setAsideSideEffects({ observations, stopped }: Trial): void {
  const isCauseKnown = [...observations.values()].flat().some((each) => each.kind === "crash" && !isVagueCrash(each));
  for (const [id, list] of observations) {
    const mayFollow = stopped.length > 0 ? stopped[0] !== id : isCauseKnown;
    // Waiting for it would take a build, and clearSideEffect takes back a wrong guess.
    const isLikelyOld = stopped.includes(id) && list.some(({ message }) => message.includes("TypeError"));
    if (mayFollow && !isLikelyOld)
      observations.set(
        id,
        list.filter((each) => !isVagueCrash(each)),
      );
  }
}

/** A module that failed to load, and proves to be no plugin, is a config that throws. */
function checkImports(known: Findings, trial: Trial): void {
  for (const [key, failure] of known.importFailures) {
    const isPlugin = failure.concernsWebpack || trial.subjects.some((subject) => subject.import?.key === key);
    // A stub cannot do what the config may ask of the module.
    const stubBrokeConfig = trial.cannotRun && trial.subjects.length === 0 && known.legacyImportErrors.has(key);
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
