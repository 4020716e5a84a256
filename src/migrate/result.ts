// What migrate is asked, and what it answers. The answer is also the output of `--json`.
import type { Comparison } from "../compare";
import type { Report } from "../doctor/report";

export interface MigrateOptions {
  script: string;
  /** A version or a range of webpack 5. */
  webpack?: string;
  skip: string[];
  isDryRun: boolean;
  acceptsDifferences: boolean;
  /** As for `compare`. With `false`, a move is kept on the strength of the files alone. */
  browser?: string | false;
  ignore: string[];
  /** For each build and each install. */
  timeoutSeconds: number;
  /** A step begins. */
  onStep(text: string): void;
  /** What a step is doing, which replaces the last. */
  onProgress(text: string): void;
  /** A line that should stay on the screen. */
  onNotice(line: string): void;
}

export interface Change {
  file: string;
  /** The keys that lead to the value. */
  path: string[];
  from: string | null;
  to: string;
  reason?: string;
}

export interface Problem {
  step: "install" | "build" | "compare" | "interrupted";
  message: string;
  /** The lines of the command's output that most likely say why. */
  output?: string;
  log?: string;
}

export interface BuildFacts {
  webpack: string;
  seconds: number;
}

export interface Migration {
  outcome: "moved" | "not-moved" | "already-moved" | "dry-run";
  /** Whether it was moved, and every output folder was found to be the same. */
  verified: boolean;
  packageManager: string;
  /** Made, or in a dry run planned, or if it was not moved, tried. */
  changes: Change[];
  /** Commands that did not run, since they may publish. */
  leftOut: { script: string; command: string }[];
  builds: { before?: BuildFacts; after?: BuildFacts };
  comparisons: (Comparison & { folder: string })[];
  /** The webpack 4 behaviours that made a difference to the build on 5. */
  reliances: { id: string; subject: string; fix?: string }[];
  problem?: Problem;
  doctor?: Report;
  /** Files that could not be put back. The backup stays, and the next run tries again. */
  notRestored: { file: string; cause: string }[];
  notes: string[];
  nextSteps: string[];
  /** Where the reports, the logs and the two outputs are. */
  folder?: string;
}

/** Ends a move that had begun. */
export class MoveFailed extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}
