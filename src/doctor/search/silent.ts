// A plugin that looks for a member that is gone may be checking its options, or may be quietly doing nothing.
// Building with the member put back tells which.
import { basename } from "path";
import { isFatal } from "../protocol";
import type { Case, Casebook } from "./casebook";
import { addFinding } from "./casebook";
import { treating } from "./culprit";
import type { Laboratory } from "./laboratory";
import type { Trial } from "./trial-result";
import { WARNINGS } from "./trial-result";

const differences = (a: Trial, b: Trial): string[] =>
  [...new Set([...a.outputs.keys(), ...b.outputs.keys()])].filter((key) => a.outputs.get(key) !== b.outputs.get(key));

export async function findSilentFaults(laboratory: Laboratory, book: Casebook, baseline: Trial): Promise<void> {
  const suspects = book.untreated().filter(({ probe, findings }) => probe && findings.length === 0);
  const changes = book.changes();
  const wrapping = (cases: Case[]): Promise<Trial> => {
    const treatments = { ...changes.treatments, ...treating(cases, "wrap") };
    return laboratory.run({ ...changes, treatments }, `comparing the output of ${namesOf(cases)}`);
  };
  if (suspects.length === 0) return;
  const together = await wrapping(suspects);
  if (together.isBuilt && differences(baseline, together).length === 0) return;

  // A file that holds the time differs between any two builds, and its name may too.
  const unstable = differences(baseline, await laboratory.run(changes, "building again to compare"));
  const hasUnstableNames = unstable.some((key) => !baseline.outputs.has(key));
  const counts = (key: string): boolean => !unstable.includes(key) && (!hasUnstableNames || baseline.outputs.has(key));

  for (const suspect of suspects) {
    const trial = suspects.length === 1 ? together : await wrapping([suspect]);
    const observations = trial.observations.get(suspect.actor.id) ?? [];
    const [changed] = differences(baseline, trial).filter(counts);
    if (!trial.isBuilt || observations.some(isFatal) || !changed || !suspect.probe) continue;
    const what = changed === WARNINGS ? `${WARNINGS} differ` : `${basename(changed)} differs`;
    addFinding(suspect, { ...suspect.probe, message: `It fails silently without this: ${what} once it is put back.` });
    suspect.treatment = "wrap";
    const warnings = observations.filter(({ kind }) => kind === "warning");
    if (warnings.length > 0) suspect.underLegacy = warnings;
  }
}

export const namesOf = (cases: Case[]): string => cases.map(({ actor }) => actor.name).join(", ");
