// Finds by experiment whose fault something is, when no stack says so.
import type { Failure, Observation, Treatment } from "../protocol";
import { isFatal, isVagueCrash } from "../protocol";
import type { Case, Casebook } from "./casebook";
import { addFinding } from "./casebook";
import type { Laboratory } from "./laboratory";
import type { Trial } from "./trial-result";

export const gistOf = ({ message }: Failure): string => message.replace(/\d+/g, "0");

/** The plugin whose treatment, with that of the ones before it, brings the cure. */
async function bisect(suspects: Case[], cures: (treated: Case[]) => Promise<boolean>): Promise<Case | undefined> {
  if (suspects.length === 0 || !(await cures(suspects))) return undefined;
  let [tooFew, enough] = [0, suspects.length];
  while (enough - tooFew > 1) {
    const middle = Math.floor((tooFew + enough) / 2);
    if (await cures(suspects.slice(0, middle))) enough = middle;
    else tooFew = middle;
  }
  return suspects[enough - 1];
}

export const treating = (cases: Case[], treatment: Treatment | undefined): Record<string, Treatment | undefined> =>
  Object.fromEntries(cases.map(({ actor }) => [actor.id, treatment]));

/** Returns whether the failure was put down to a plugin, which then has a new treatment. */
export async function explainFailure(laboratory: Laboratory, book: Casebook, failure: Failure): Promise<boolean> {
  const curedBy = (treatment: Treatment) => async (treated: Case[]) => {
    const trial = await laboratory.run(book.changes(treating(treated, treatment)), "looking for the cause of an error");
    // Taking out one cause may uncover another, but a build that stops earlier shows nothing.
    const gotThere = trial.isBuilt || (failure.isInternal && trial.failures.length > 0);
    return gotThere && !trial.failures.some((other) => gistOf(other) === gistOf(failure));
  };
  // An error that goes when a plugin goes may be what the plugin is for, as with a linter.
  const unsettled = book.running().filter(({ isSettled }) => !(isSettled && failure.warning));
  const culprit =
    (await bisect(book.untreated(), curedBy("wrap"))) ??
    (failure.isInternal ? await bisect(unsettled, curedBy("omit")) : undefined);
  if (!culprit) return false;
  convict(book, culprit, failure.warning ?? crashOf(culprit, failure.message));
  return true;
}

/** A plugin may crash on what an old neighbour left behind. Returns whether that was so. */
export async function blameNeighbour(laboratory: Laboratory, book: Casebook, victim: Case): Promise<boolean> {
  const crash = victim.findings.find(isFatal);
  if (!crash || !isVagueCrash(crash) || !/TypeError/.test(crash.message)) return false;
  const isWell = (trial: Trial): boolean => trial.isBuilt && !trial.observations.get(victim.actor.id)?.some(isFatal);
  const tryWith = async (treated: Case[]): Promise<boolean> => {
    const changes = book.changes({ ...treating(treated, "wrap"), ...treating([victim], undefined) });
    return isWell(await laboratory.run(changes, `checking the neighbours of ${victim.actor.name}`));
  };
  const culprit = await bisect(book.untreated(), tryWith);
  if (!culprit) return false;
  reopen(victim, [crash]);
  convict(book, culprit, crashOf(culprit, `It makes ${victim.actor.name} fail: ${crash.message}`));
  return true;
}

/**
 * A crash with no known cause may only have followed from the fault of another plugin, which has since been treated.
 * Returns whether one such plugin was cleared of it.
 */
export async function acquitVictim(laboratory: Laboratory, book: Casebook, baseline: Trial): Promise<boolean> {
  const treated = [...book.cases.values()].filter(({ treatment }) => treatment);
  for (const each of treated.length > 1 ? treated : []) {
    const crashes = each.findings.filter(isFatal);
    const isDoubtful = crashes.length > 0 && crashes.every((crash) => isVagueCrash(crash) && !crash.isImport);
    if (!isDoubtful || each.wasReheard) continue;
    each.wasReheard = true;
    const changes = book.changes(treating([each], undefined));
    const trial = await laboratory.run(changes, `giving ${each.actor.name} a second chance`);
    if (!trial.isBuilt || faultCount(trial) > faultCount(baseline)) continue;
    reopen(each, crashes);
    return true;
  }
  return false;
}

const faultCount = ({ failures, observations }: Trial): number =>
  failures.length + [...observations.values()].flat().filter(isFatal).length;

function reopen(victim: Case, disproved: Observation[]): void {
  const findings = victim.findings.filter((finding) => !disproved.includes(finding));
  Object.assign(victim, { findings, treatment: undefined, underLegacy: undefined, isSettled: false });
}

function crashOf({ probe }: Case, message: string): Observation {
  const advice = probe ?? { api: "its effect on the build", replacement: "a release of the plugin for this webpack" };
  return { ...advice, kind: "crash", status: "broken", message };
}

function convict(book: Casebook, culprit: Case, observation: Observation): void {
  const placed = { ...observation, site: observation.site ?? culprit.actor.site };
  if (!culprit.treatment) addFinding(culprit, placed);
  book.escalate(culprit, [placed]);
}
