// Finds by experiment whose fault something is, when no stack says so.
import { oldApi } from "../advice/catalogue";
import type { Failure, Observation, Treatment } from "../protocol";
import { isFatal, isVagueCrash } from "../protocol";
import type { SubjectState, Findings } from "./findings";
import { addFinding } from "./findings";
import type { TrialRunner } from "./run-trial";
import type { Trial } from "./trial-result";

const FOR_THIS_WEBPACK = "a release of the plugin for this webpack";

export const gistOf = ({ message }: Failure): string => message.replace(/\d+/g, "0");

/** The plugin whose treatment, with that of the ones before it, fixes it. */
async function bisect(
  candidates: SubjectState[],
  fixes: (treated: SubjectState[]) => Promise<boolean>,
): Promise<SubjectState | undefined> {
  if (candidates.length === 0 || !(await fixes(candidates))) return undefined;
  let [tooFew, enough] = [0, candidates.length];
  while (enough - tooFew > 1) {
    const middle = Math.floor((tooFew + enough) / 2);
    if (await fixes(candidates.slice(0, middle))) enough = middle;
    else tooFew = middle;
  }
  return candidates[enough - 1];
}

export const treating = (
  states: SubjectState[],
  treatment: Treatment | undefined,
): Record<string, Treatment | undefined> => Object.fromEntries(states.map(({ subject }) => [subject.id, treatment]));

/** Returns whether the failure was put down to a plugin, which then has a new treatment. */
export async function explainFailure(runner: TrialRunner, known: Findings, failure: Failure): Promise<boolean> {
  const fixedBy = (treatment: Treatment) => async (treated: SubjectState[]) => {
    const trial = await runner.run(known.changes(treating(treated, treatment)), "looking for the cause of an error");
    // Taking out one cause may uncover another, but a build that stops earlier shows nothing.
    const gotThere = trial.isBuilt || (failure.isInternal && trial.failures.length > 0);
    return gotThere && !trial.failures.some((other) => gistOf(other) === gistOf(failure));
  };
  // An error that goes when a plugin goes may be what the plugin is for, as with a linter.
  const unsettled = known.running().filter(({ isSettled }) => !(isSettled && failure.warning));
  const reporter = known.untreated().filter(({ subject }) => subject.id === failure.reportedBy);
  const cause =
    (await bisect(reporter, fixedBy("wrap"))) ??
    (await bisect(known.untreated(), fixedBy("wrap"))) ??
    (failure.isInternal ? await bisect(unsettled, fixedBy("omit")) : undefined);
  if (!cause) return false;
  recordCause(known, cause, failure.warning ?? crashOf(cause, failure.message));
  return true;
}

/** An error that went when the plugin that reported it got legacy() was that plugin's failure, and no verdict. */
export function noteMendedErrors(known: Findings, earlier: Failure[], last: Trial): void {
  for (const failure of earlier) {
    const reporter = known.states.get(failure.reportedBy ?? "");
    const isMended = reporter?.treatment && reporter.treatment !== "omit";
    if (!isMended || last.failures.some((other) => other.reportedBy === failure.reportedBy)) continue;
    const advice = { api: "its effect on the build", replacement: FOR_THIS_WEBPACK };
    addFinding(reporter, {
      ...advice,
      kind: "crash",
      status: "broken",
      message: failure.message,
      site: reporter.subject.site,
    });
  }
}

/** A plugin may crash on what an old neighbour left behind. Returns whether that was so. */
export async function blameNeighbour(runner: TrialRunner, known: Findings, crashed: SubjectState): Promise<boolean> {
  const crash = crashed.findings.find(isFatal);
  if (!crash || !isVagueCrash(crash) || !/TypeError/.test(crash.message)) return false;
  const works = (trial: Trial): boolean => trial.isBuilt && !trial.observations.get(crashed.subject.id)?.some(isFatal);
  const tryWith = async (treated: SubjectState[]): Promise<boolean> => {
    const changes = known.changes({ ...treating(treated, "wrap"), ...treating([crashed], undefined) });
    return works(await runner.run(changes, `checking the neighbours of ${crashed.subject.name}`));
  };
  const cause = await bisect(known.untreated(), tryWith);
  if (!cause) return false;
  reopen(crashed, [crash]);
  recordCause(known, cause, crashOf(cause, `It makes ${crashed.subject.name} fail: ${crash.message}`));
  return true;
}

/**
 * A crash with no known cause may only have followed from the fault of another plugin, which has since been treated.
 * Returns whether one such plugin was cleared of it.
 */
export async function clearSideEffect(runner: TrialRunner, known: Findings, baseline: Trial): Promise<boolean> {
  const treated = known.treated();
  for (const each of treated) {
    const crashes = each.findings.filter(isFatal);
    const isDoubtful = crashes.length > 0 && crashes.every((crash) => isVagueCrash(crash) && !crash.isImport);
    const others = treated.filter((other) => other !== each).map(({ subject }) => subject.id);
    if (!isDoubtful || isKnownToBeOld(each) || others.every((id) => each.lastRanBeside?.includes(id))) continue;
    each.lastRanBeside = others;
    const changes = known.changes(treating([each], undefined));
    const trial = await runner.run(changes, `giving ${each.subject.name} a second chance`);
    if (!trial.isBuilt || faultCount(trial) > faultCount(baseline)) continue;
    reopen(each, crashes);
    return true;
  }
  return false;
}

/** It needs legacy() whatever made it crash. */
const isKnownToBeOld = ({ findings, underLegacy }: SubjectState): boolean =>
  !underLegacy && findings.some(({ isRestored, api }) => isRestored || oldApi(api));

const faultCount = ({ failures, observations }: Trial): number =>
  failures.length + [...observations.values()].flat().filter(isFatal).length;

function reopen(crashed: SubjectState, disproved: Observation[]): void {
  const findings = crashed.findings.filter((finding) => !disproved.includes(finding));
  Object.assign(crashed, { findings, treatment: undefined, underLegacy: undefined, isSettled: false });
}

function crashOf({ probe }: SubjectState, message: string): Observation {
  const advice = probe ?? { api: "its effect on the build", replacement: FOR_THIS_WEBPACK };
  return { ...advice, kind: "crash", status: "broken", message };
}

function recordCause(known: Findings, cause: SubjectState, observation: Observation): void {
  const placed = { ...observation, site: observation.site ?? cause.subject.site };
  if (!cause.treatment) addFinding(cause, placed);
  known.escalate(cause, [placed]);
}
