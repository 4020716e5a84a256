// A plugin that looks for a member that is gone may be checking its options, or may be quietly doing nothing.
// Building with the member put back tells which.
import { basename } from "path";
import type { Changes } from "../protocol";
import { isFatal } from "../protocol";
import { treating } from "./find-cause";
import type { SubjectState, Findings } from "./findings";
import { addFinding } from "./findings";
import type { TrialRunner } from "./run-trial";
import type { Trial } from "./trial-result";
import { WARNINGS } from "./trial-result";

const differences = (a: Trial, b: Trial): string[] =>
  [...new Set([...a.outputs.keys(), ...b.outputs.keys()])].filter((key) => a.outputs.get(key) !== b.outputs.get(key));

export async function findSilentFaults(runner: TrialRunner, known: Findings, baseline: Trial): Promise<void> {
  const candidates = known.untreated().filter(({ probe, findings }) => probe && findings.length === 0);
  if (candidates.length === 0) return;
  const changes = known.changes();
  const wrapping = (states: SubjectState[]): Promise<Trial> =>
    runner.run(known.changes(treating(states, "wrap")), `comparing the output of ${namesOf(states)}`);
  const together = await wrapping(candidates);

  const inVain = candidates.filter((each) => reportIfInVain(each, together));
  const undecided = candidates.filter((each) => !inVain.includes(each));
  const wasIdle = ({ subject: { id } }: SubjectState): boolean =>
    together.isBuilt && baseline.handlers.get(id) !== "ran" && together.handlers.get(id) === "ran";
  const [idle, rest] = [undecided.filter(wasIdle), undecided.filter((each) => !wasIdle(each))];
  const found = new Map(idle.map((each) => [each, { trial: together, sign: "its handlers run only" }]));
  const trialOfRest = rest.length > 0 && (await wrapping(rest));

  if (trialOfRest && !(trialOfRest.isBuilt && differences(baseline, trialOfRest).length === 0)) {
    const changedIn = await comparison(runner, changes, known.treated().length > 0 ? baseline : undefined, trialOfRest);
    for (const candidate of trialOfRest.isBuilt && !changedIn(trialOfRest) ? [] : rest) {
      const trial = await wrapping([candidate]);
      const changed = trial.isBuilt && changedIn(trial);
      const sign = changed === WARNINGS ? `${WARNINGS} differ` : changed && `${basename(changed)} differs`;
      if (sign) found.set(candidate, { trial, sign });
    }
  }
  for (const [candidate, { trial, sign }] of found) report(candidate, trial, sign);
}

/** Resolves to a function that names the first file in which a trial differs from a build without its wrapping. */
async function comparison(
  runner: TrialRunner,
  changes: Changes,
  withOldPlugin: Trial | undefined,
  wrapped: Trial,
): Promise<(trial: Trial) => string | undefined> {
  const control = (): Promise<Trial> => runner.runAgain({ ...changes, hasControl: true }, "building again to compare");
  const baseline = withOldPlugin ?? (await control());
  // A file that holds the time differs between any two builds, and its name may too.
  const unstable = differences(baseline, wrapped).length > 0 ? differences(baseline, await control()) : [];
  const hasUnstableNames = unstable.some((key) => !baseline.outputs.has(key));
  const counts = (key: string): boolean => !unstable.includes(key) && (!hasUnstableNames || baseline.outputs.has(key));
  return (trial) => differences(baseline, trial).find(counts);
}

/** Returns whether legacy() itself warned that some of the plugin's work has no effect. */
function reportIfInVain(candidate: SubjectState, { observations }: Trial): boolean {
  const warnings = (observations.get(candidate.subject.id) ?? []).filter(
    ({ kind, isRestored }) => kind === "warning" && isRestored === false,
  );
  for (const warning of warnings) addFinding(candidate, warning);
  if (warnings.length > 0) candidate.underLegacy = warnings;
  return warnings.length > 0;
}

function report(candidate: SubjectState, trial: Trial, sign: string): void {
  const observations = trial.observations.get(candidate.subject.id) ?? [];
  if (observations.some(isFatal) || !candidate.probe) return;
  addFinding(candidate, {
    ...candidate.probe,
    message: `It fails silently without this: ${sign} once it is put back.`,
  });
  candidate.treatment = "wrap";
  const warnings = observations.filter(({ kind }) => kind === "warning");
  if (warnings.length > 0) candidate.underLegacy = warnings;
}

export const namesOf = (states: SubjectState[]): string => states.map(({ subject }) => subject.name).join(", ");
