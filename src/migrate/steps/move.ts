import { join } from "path";
import type { Backup } from "../backup/backup";
import type { Ending } from "../processes/execute";
import { execute } from "../processes/execute";
import type { Interruption } from "../processes/interruption";
import { UNATTENDED } from "../project/package-manager";
import type { Project } from "../project/project";
import type { MigrateOptions, Migration } from "../result";

/** What the steps of one move share. They add to `migration` as they go. */
export interface Move {
  project: Project;
  options: MigrateOptions;
  backup: Backup;
  interruption: Interruption;
  /** Where the reports, the logs and the two outputs go. */
  folder: string;
  migration: Migration;
}

interface Invocation {
  command: string[];
  cwd: string;
  env?: NodeJS.ProcessEnv;
  /** The name of its log. */
  name: string;
}

/** Runs a command so that the backup knows which changes are its doing. */
export async function runInProject(
  { backup, folder, interruption, options }: Move,
  step: "build" | "install",
  { command, cwd, env, name }: Invocation,
): Promise<Ending & { log: string }> {
  const log = join(folder, `${name}.log`);
  const { timeoutSeconds } = options;
  const periodFile = backup.periodFile(step);
  const ending = await execute({
    command,
    cwd,
    env: { ...UNATTENDED, ...env },
    log,
    periodFile,
    timeoutSeconds,
    interruption,
  });
  return { ...ending, log };
}
