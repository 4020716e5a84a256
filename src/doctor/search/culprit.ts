// Finds by experiment whose fault something is, when no stack says so.
import type { Failure, Observation, Treatment } from "../protocol";
import { isFatal } from "../protocol";
import type { Case, Casebook } from "./casebook";
import { addFinding } from "./casebook";
import type { Laboratory } from "./laboratory";
import type { Trial } from "./trial-result";

export const gistOf = ({ message }: Failure): string => message.replace(/\d+/g, "0");

/** The plugin whose treatment, with that of the ones before it, brings the cure. */
export async function bisect(
  suspects: Case[],
  cures: (treated: Case[]) => Promise<boolean>,
): Promise<Case | undefined> {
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
  if (crash?.kind !== "crash" || crash.isRestored !== undefined || !/TypeError/.test(crash.message)) return false;
  const isWell = (trial: Trial): boolean => trial.isBuilt && !trial.observations.get(victim.actor.id)?.some(isFatal);
  const tryWith = async (treated: Case[]): Promise<boolean> => {
    const changes = book.changes({ ...treating(treated, "wrap"), ...treating([victim], undefined) });
    return isWell(await laboratory.run(changes, `checking the neighbours of ${victim.actor.name}`));
  };
  const culprit = await bisect(book.untreated(), tryWith);
  if (!culprit) return false;
  victim.findings = victim.findings.filter((finding) => finding !== crash);
  Object.assign(victim, { treatment: undefined, underLegacy: undefined, isSettled: false });
  convict(book, culprit, crashOf(culprit, `It makes ${victim.actor.name} fail: ${crash.message}`));
  return true;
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
