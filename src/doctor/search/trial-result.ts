// What came of a trial.
import { createHash } from "crypto";
import { existsSync, readdirSync, readFileSync } from "fs";
import { join } from "path";
import type { Actor, Event, Failure, ImportFailure, Observation } from "../protocol";
import type { Layout } from "../trial/layout";

export interface Trial {
  actors: Actor[];
  /** By the id of an actor. */
  observations: Map<string, Observation[]>;
  failures: Failure[];
  importFailure?: ImportFailure;
  cannotRun?: string;
  /** Whether the build got to its end. */
  isBuilt: boolean;
  /** A digest of each file written, and of the build's warnings. */
  outputs: Map<string, string>;
}

export const WARNINGS = "the build's warnings";

export function trialFrom(events: Event[], ending: string, layout: Layout): Trial {
  const trial: Trial = { actors: [], observations: new Map(), failures: [], isBuilt: false, outputs: new Map() };
  for (const event of events) {
    if (event.type === "actor") trial.actors.push(event.actor);
    if (event.type === "failure") trial.failures.push(event.failure);
    if (event.type === "importFailure") trial.importFailure = event.failure;
    if (event.type === "cannotRun") trial.cannotRun = event.message;
    if (event.type === "observation") {
      trial.observations.set(event.id, [...(trial.observations.get(event.id) ?? []), event.observation]);
    }
    if (event.type === "built") {
      trial.isBuilt = true;
      trial.outputs.set(WARNINGS, event.warnings.sort().join("\n"));
    }
  }
  if (!events.some(({ type }) => type === "end")) {
    const reason = /^FATAL ERROR: .*/m.exec(readFileSync(layout.log, "utf8"))?.[0] ?? "";
    trial.failures.push({ message: `The build's process ended with ${ending}. ${reason}`.trim(), isInternal: true });
  }
  // Only a probe leads to a comparison, but any later trial may be its other side.
  if (trial.isBuilt) digestFiles(layout.mirror, trial.outputs);
  return trial;
}

function digestFiles(folder: string, digests: Map<string, string>): void {
  if (!existsSync(folder)) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isFile()) digests.set(path, createHash("sha256").update(readFileSync(path)).digest("hex"));
    else if (entry.isDirectory() && entry.name !== ".cache") digestFiles(path, digests);
  }
}
