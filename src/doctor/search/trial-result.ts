// What came of a trial.
import { createHash } from "crypto";
import { existsSync, readdirSync, readFileSync } from "fs";
import { join } from "path";
import type { BundleFault } from "../../../compat";
import type { Subject, Event, Failure, ImportFailure, Observation } from "../protocol";
import type { TemporaryPaths } from "../temporary-paths";

export interface Trial {
  subjects: Subject[];
  /** By the id of a subject. */
  observations: Map<string, Observation[]>;
  failures: Failure[];
  bundleFaults: BundleFault[];
  importFailures: ImportFailure[];
  cannotRun?: string;
  /** The ids of the plugins that crashed, in order, and without which the build went on. */
  stopped: string[];
  /** By the id of a subject: whether any of its handlers ran, other than to tap more hooks. */
  handlers: Map<string, "tapped" | "ran">;
  hasReachedEnd: boolean;
  /** Whether the build got to its end with every plugin. */
  isBuilt: boolean;
  /** A digest of each file written, and of the build's warnings. */
  outputs: Map<string, string>;
}

export const WARNINGS = "the build's warnings";

export function trialFrom(events: Event[]): Trial {
  const trial: Trial = {
    subjects: [],
    observations: new Map(),
    failures: [],
    bundleFaults: [],
    importFailures: [],
    stopped: [],
    handlers: new Map(),
    hasReachedEnd: false,
    isBuilt: false,
    outputs: new Map(),
  };
  for (const event of events) {
    if (event.type === "subject") trial.subjects.push(event.subject);
    if (event.type === "failure") trial.failures.push(event.failure);
    if (event.type === "importFailure") trial.importFailures.push(event.failure);
    if (event.type === "stopped" && !trial.stopped.includes(event.id)) trial.stopped.push(event.id);
    if (event.type === "handler" && trial.handlers.get(event.id) !== "ran") trial.handlers.set(event.id, event.state);
    if (event.type === "bundleFault") trial.bundleFaults.push(event.fault);
    if (event.type === "cannotRun") trial.cannotRun = event.message;
    if (event.type === "observation") {
      trial.observations.set(event.id, [...(trial.observations.get(event.id) ?? []), event.observation]);
    }
    if (event.type === "built") {
      trial.hasReachedEnd = true;
      trial.outputs.set(WARNINGS, event.warnings.sort().join("\n"));
    }
  }
  trial.isBuilt = trial.hasReachedEnd && trial.stopped.length === 0;
  return trial;
}

/** Adds what only the process's end and the temporary folder tell. */
export function finishedTrial(events: Event[], ending: string, temporary: TemporaryPaths): Trial {
  const trial = trialFrom(events);
  if (!events.some(({ type }) => type === "end")) {
    const reason = /^FATAL ERROR: .*/m.exec(readFileSync(temporary.log, "utf8"))?.[0] ?? "";
    trial.failures.push({ message: `The build's process ended with ${ending}. ${reason}`.trim(), isInternal: true });
  }
  // Only a probe leads to a comparison, but any later trial may be its other side.
  if (trial.isBuilt) digestFiles(temporary.mirror, trial.outputs);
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
