import { CannotRun } from "../../../support/cannot-run";
import { didYouMean } from "../../../support/nearest";
import type { Subject } from "../protocol";

/** `known` are all the names that the plugins go by. */
export function checkSkipped(skip: string[], known: string[], subjects: Subject[]): void {
  const unknown = skip.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const names = [...new Set(subjects.filter(({ kind }) => kind === "plugin").map(({ name }) => name))];
  throw new CannotRun(
    `--skip ${unknown}: the config has no such plugin.${didYouMean(unknown, known)} ` +
      `Its plugins are: ${names.join(", ") || "none"}.`,
  );
}
