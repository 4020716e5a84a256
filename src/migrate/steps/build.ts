// One build of the project, through its own script.
import { mkdirSync, readFileSync, writeFileSync } from "fs";
import { delimiter, join } from "path";
import { environmentFor, withPreloads } from "../../run/environment";
import { listTree } from "../backup/tree";
import type { Recorded, Settings } from "../build/records";
import { parseRecords, SETTINGS_VARIABLE } from "../build/records";
import type { Output, Places, Site } from "../build/sites";
import { findSites, outputsOnDisk } from "../build/sites";
import { isBuiltByOneCommand } from "../changes/trial-scripts";
import { isShared, shown } from "../paths";
import { excerptOf, firstLinesOf } from "../processes/execute";
import type { Project } from "../project/project";
import type { Problem } from "../result";
import { BRIDGE } from "../scripts/add-run";
import type { Move } from "./move";
import { runInProject } from "./move";

export interface Build {
  recorded: Recorded;
  outputs: Output[];
  sites: Site[];
  seconds: number;
  startedAt: number;
  /** The folder in which the script was last run. */
  cwd: string;
  problem?: Problem;
}

export const placesOf = ({ root, packages }: Project): Places => ({
  root: root.folder,
  packages: packages.map(({ folder }) => folder),
});

export const buildCommand = ({ manager, script }: Project): string[] => [manager.name, "run", script];

export async function build(move: Move, major: 4 | 5): Promise<Build> {
  const { project, backup, options } = move;
  const places = placesOf(project);
  const settings: Settings = {
    recordsFile: join(backup.folder, `records-${major}`),
    skip: options.skip,
    isOneCommand: isBuiltByOneCommand(project),
    root: places.root,
    backupFolder: backup.folder,
  };
  writeFileSync(settings.recordsFile, "");
  const env = { ...buildEnvironment(move, major), [SETTINGS_VARIABLE]: JSON.stringify(settings) };
  const command = buildCommand(project);
  const earlier = listTree(places.root, ["node_modules"]);
  const startedAt = Date.now();
  let seconds = 0;
  let last;
  for (const { folder: cwd } of project.targets) {
    last = { cwd, ...(await runInProject(move, "build", { command, cwd, env, name: `build-on-${major}` })) };
    seconds += last.seconds;
    if (last.failure) break;
  }
  const { cwd, failure, output, log } = last as NonNullable<typeof last>;

  const recorded = parseRecords(readFileSync(settings.recordsFile, "utf8"));
  const written = [...listTree(places.root, ["node_modules"])]
    .filter(([path, stats]) => stats.isFile() && stats.ctimeMs !== earlier.get(path)?.ctimeMs)
    .map(([path]) => path);
  const outputs = outputsOnDisk(recorded.finished, written, places);
  const sites = findSites(outputs, written, places);
  backup.noteOutputs([...foldersOf(sites, places), ...outputs.flatMap(({ assets }) => assets)]);

  const errors = recorded.finished.flatMap((each) => each.errors);
  const fault = failure ?? faultIn(recorded, errors, outputs);
  const message = `"${command.join(" ")}"${cwd === process.cwd() ? "" : ` in ${shown(cwd)}`} ${fault}.`;
  const problem: Problem | undefined = fault
    ? { step: "build", message, output: errors.length > 0 ? firstLinesOf(errors[0]) : excerptOf(output), log }
    : undefined;
  return { recorded, outputs, sites, seconds, startedAt, cwd, problem };
}

/** The folders that hold nothing but a site. */
export const foldersOf = (sites: Site[], { packages }: Places): string[] =>
  sites.flatMap(({ root, isWhole, outputs }) =>
    isWhole ? root : outputs.filter((folder) => !isShared(folder, packages)),
  );

/** Many build scripts exit with 0 whatever happens. */
function faultIn({ started, finished }: Recorded, errors: string[], outputs: Output[]): string | undefined {
  if (errors.length > 0) return "ended with errors";
  if (started.length === 0) return "started no webpack build";
  if (finished.length < started.length) return "ended before webpack had finished";
  return outputs.length === 0 ? "left none of webpack's output on disk" : undefined;
}

/**
 * On 4 the whole script runs under `run`, which only supplies MD4 there. On 5 it gets nothing but the preload, so that
 * what is verified is the script as it will be.
 */
function buildEnvironment({ backup, project: { manager } }: Move, major: 4 | 5): NodeJS.ProcessEnv {
  const preloads = [require.resolve("../build/preload")];
  const env = major === 4 ? environmentFor(process.env, { preloads }) : withPreloads(process.env, preloads);
  // Yarn 1 would refuse to run a script of a project that names an older Node.
  if (manager.name === "yarn" && !manager.isBerry) env.YARN_IGNORE_ENGINES = "true";
  return { ...env, ...(major === 4 && pathWithBridge(backup.folder)) };
}

/** The project may not have this package yet. */
function pathWithBridge(folder: string): NodeJS.ProcessEnv {
  const bin = join(folder, "bin");
  const command = [process.execPath, require.resolve("../../cli/bin")];
  mkdirSync(bin, { recursive: true });
  const quoted = command.map((word) => `'${word.replace(/'/g, "'\\''")}'`).join(" ");
  writeFileSync(join(bin, BRIDGE), `#!/bin/sh\nexec ${quoted} "$@"\n`, { mode: 0o755 });
  writeFileSync(join(bin, `${BRIDGE}.cmd`), `@"${command.join('" "')}" %*\r\n`);
  const name = Object.keys(process.env).find((key) => key.toUpperCase() === "PATH") ?? "PATH";
  return { [name]: `${process.env[name]}${delimiter}${bin}` };
}
