import { mkdirSync, readdirSync, realpathSync, writeFileSync } from "fs";
import { join } from "path";
import { CannotRun } from "../../support/cannot-run";
import { messageOf } from "../../support/describe-value";
import { findBrowser } from "../compare";
import { Backup } from "./backup/backup";
import { lock } from "./backup/lock";
import { removeTree } from "./backup/snapshot";
import { planChanges } from "./changes/plan";
import { pathsAboveScripts, trialScripts } from "./changes/trial-scripts";
import { realPathOf, shown, WORK_FOLDER } from "./paths";
import { Interruption } from "./processes/interruption";
import { Project } from "./project/project";
import { findWorkspace } from "./project/workspace";
import type { MigrateOptions, Migration } from "./result";
import { MoveFailed } from "./result";
import { makeMove } from "./steps/make-move";
import type { Move } from "./steps/move";
import { describeSetAside, recover } from "./steps/recover";

export type { MigrateOptions, Migration } from "./result";

const EARLIER_RESULTS = /^(before|after|report)\b|\.log$/;

/** Moves the project in the working directory. After a `CannotRun`, too, the project is as it was. */
export async function migrate(options: MigrateOptions): Promise<Migration> {
  const cwd = realpathSync(process.cwd());
  const root = findWorkspace(cwd).root.folder;
  const notes = Backup.isLeftIn(root) ? await alone(root, () => recover(root, options.isDryRun)) : [];
  for (const note of notes) options.onNotice(note);

  const project = new Project(findWorkspace(cwd), options.script);
  const { name, version } = project.manager;
  const migration: Migration = {
    outcome: "not-moved",
    verified: false,
    packageManager: `${name} ${version}`,
    changes: [],
    leftOut: [],
    builds: {},
    comparisons: [],
    reliances: [],
    notRestored: [],
    notes,
    nextSteps: [],
  };
  if (project.check() === "already-moved") return { ...migration, outcome: "already-moved" };
  if (options.browser) findBrowser(options.browser);
  migration.changes = planChanges(project, options.webpack);
  const leftOut = [...trialScripts(project, "build").leftOut, ...trialScripts(project, "install").leftOut];
  migration.leftOut = [...new Map(leftOut.map((each) => [`${each.script} ${each.command}`, each])).values()];

  if (options.isDryRun) migration.outcome = "dry-run";
  else await alone(root, () => moveOrRestore(project, options, migration));
  return { ...migration, changes: migration.changes.map((change) => ({ ...change, file: shown(change.file) })) };
}

async function alone<Result>(root: string, work: () => Promise<Result>): Promise<Result> {
  const folder = join(root, WORK_FOLDER);
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, ".gitignore"), "*\n");
  } catch (error) {
    throw new CannotRun(`migrate cannot write to ${root}: ${messageOf(error)}`);
  }
  const release = lock(folder);
  return work().finally(release);
}

async function moveOrRestore(project: Project, options: MigrateOptions, migration: Migration): Promise<void> {
  const folder = (migration.folder = join(project.root.folder, WORK_FOLDER));
  for (const name of readdirSync(folder)) if (EARLIER_RESULTS.test(name)) removeTree(join(folder, name));
  announce(project, options, migration);

  const interruption = new Interruption();
  const stopListening = interruption.listen();
  try {
    options.onStep("Backing up the project");
    const move: Move = { project, options, migration, folder, interruption, backup: takeBackup(project) };
    await makeMove(move).then(
      () => {
        move.backup.discard();
        migration.notes.push(...describeSetAside(move.backup.putAsideSoFar()));
      },
      (error: unknown) => restore(move, error),
    );
  } finally {
    stopListening();
  }
}

function announce({ manager, script }: Project, options: MigrateOptions, { leftOut }: Migration): void {
  options.onNotice(
    `migrate runs "${manager.name} run ${script}" on webpack 4 and on 5. Your plugins really run, so leave out any that uploads or notifies with --skip <name>. EndWebpackPlugin callbacks do not run. Ctrl-C puts the project back.`,
  );
  for (const each of leftOut) options.onNotice(`Left out of "${each.script}", since it may publish: ${each.command}`);
}

function takeBackup(project: Project): Backup {
  try {
    return Backup.take(project.root.folder, project.packages, pathsAboveScripts(project).map(realPathOf));
  } catch (error) {
    throw new CannotRun(`The project could not be backed up, so nothing was changed: ${messageOf(error)}`);
  }
}

function restore({ backup, migration, options, interruption }: Move, error: unknown): void {
  options.onStep("Putting the project back");
  const { failures, setAside } = backup.restore();
  migration.notRestored = failures.map(({ path, cause }) => ({ file: shown(path), cause: cause.message }));
  migration.notes.push(...describeSetAside(setAside));
  migration.nextSteps = [];
  migration.verified = false;
  if (interruption.aborted) migration.problem ??= { step: "interrupted", message: "It was interrupted." };
  else if (error instanceof MoveFailed) migration.problem = error.problem;
  else if (migration.builds.after)
    migration.problem = { step: "compare", message: `The builds could not be compared: ${messageOf(error)}` };
  else if (failures.length > 0) migration.problem = { step: "build", message: messageOf(error) };
  else {
    for (const line of describeSetAside(setAside)) options.onNotice(line);
    throw error;
  }
}
