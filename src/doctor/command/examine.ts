// Examines a project through its own command, which runs once, under `run` and in a sandbox.
import { mkdirSync, readFileSync, statSync } from "fs";
import { behavioursTurnedOff } from "../../../compat";
import { CannotRun } from "../../../support/cannot-run";
import { orNothing } from "../../../support/file-queries";
import type { Progress } from "../../../support/progress";
import { withLocalPrograms } from "../../run/run-command";
import type { Event, Plan } from "../protocol";
import { DEFAULT_TIMEOUT_SECONDS, PATIENCE_WITH_WORK } from "../protocol";
import type { Report } from "../report";
import { findProgram, restrictCommand } from "../sandbox/allowed-programs";
import { ScratchFolder } from "../scratch-folder";
import { sandboxedEnvironment } from "./environment";
import { makeReport } from "./make-report";

export interface Options {
  /** The class or package names of plugins to leave out. */
  skip?: string[];
  timeoutSeconds?: number;
  progress?: Progress;
}

const CHECK_MS = 250;
/** For a second compiler to start, and for plugins that work after `done`. */
const SECONDS_AFTER_WATCH_BUILD = 2;
const MOST_REBUILDS = 3;
const NO_PROGRESS: Progress = { show: () => undefined, clear: () => undefined };

/** Works in the current folder. */
export async function examineCommand(command: string[], options: Options = {}): Promise<Report> {
  const { skip = [], timeoutSeconds = DEFAULT_TIMEOUT_SECONDS, progress = NO_PROGRESS } = options;
  const off = behavioursTurnedOff(process.cwd());
  const scratch = new ScratchFolder(progress);
  let watcher: NodeJS.Timeout | undefined;
  try {
    mkdirSync(scratch.paths.files);
    const prevented: string[] = [];
    const { words, env } = prepare(command, scratch, prevented);
    const plan: Plan = {
      ...{ treatments: {}, imports: {}, scratch: scratch.path, command: { doctorPid: process.pid } },
      request: { configs: [], configNames: [], env: [], skip, timeoutSeconds },
      // Each process fills this in with the webpack that it loads.
      project: { configs: [], webpack: { folder: "", version: "", hasOldApi: false, isFourOrFive: false } },
    };
    progress.show(`Running ${command.join(" ")}`);
    let wasStopped = false;
    watcher = onceQuiet(scratch, timeoutSeconds, () => {
      wasStopped = true;
      scratch.stopProcesses();
    });
    const ending = await scratch.run(words, plan, env, "pipe");
    const events = [...prevented.map((step): Event => ({ type: "prevented", step })), ...scratch.events()];
    const output = readFileSync(scratch.paths.log, "utf8").split(scratch.paths.mirror).join("");
    return makeReport({ command, skip, off, events, output, ending: wasStopped ? undefined : ending });
  } finally {
    if (watcher) clearInterval(watcher);
    scratch.close();
  }
}

function prepare(
  command: string[],
  scratch: ScratchFolder,
  prevented: string[],
): { words: string[]; env: NodeJS.ProcessEnv } {
  const start = command.findIndex((word) => !/^\w+=/.test(word));
  if (start < 0) throw new CannotRun("Name the project's command after --, as in: doctor -- npm run build");
  const assigned = command.slice(0, start).map((word) => word.split(/=(.*)/s, 2));
  const inherited = { ...process.env, ...(Object.fromEntries(assigned) as NodeJS.ProcessEnv) };
  const env = withLocalPrograms(sandboxedEnvironment(inherited, scratch.paths));
  const setting = {
    cwd: process.cwd(),
    env,
    allowsBuildTools: false,
    onPrevented: (step: string) => prevented.push(step),
  };

  const program = command[start];
  if (!findProgram(program, setting)) {
    const hint = /\s/.test(program) ? "Give the command without quotes around it." : "Install it, or give its path.";
    throw new CannotRun(`The doctor found no program "${program}". ${hint}`);
  }
  const words = restrictCommand(command.slice(start), setting);
  if (words) return { words, env };
  throw new CannotRun(
    `The doctor does not run ${program}, since it can keep only Node's programs from overwriting or deploying the output. ` +
      `Give it the command that starts webpack, as in: doctor -- npm run build`,
  );
}

/** Calls `stop` for a command that will not end by itself: a watcher, a server, or one that hangs. */
function onceQuiet(scratch: ScratchFolder, timeoutSeconds: number, stop: () => void): NodeJS.Timeout {
  let [seen, quietSeconds, limit] = ["", 0, Infinity];
  let hasWatched = false;
  return setInterval(() => {
    const { journal, log } = scratch.paths;
    // A server may go on printing.
    const now = [journal, ...(hasWatched ? [] : [log])].map((file) => orNothing(() => statSync(file).size)).join();
    quietSeconds = now === seen ? quietSeconds + CHECK_MS / 1000 : 0;
    if (now !== seen) {
      const events = orNothing(() => scratch.events()) ?? [];
      const starts = events.flatMap((event) => (event.type === "buildStart" ? event : []));
      const ended = events.flatMap((event) => (event.type === "buildEnd" ? event.id : []));
      const isBuilt = starts.length > 0 && starts.every(({ id }) => ended.includes(id));
      hasWatched = isBuilt && starts.some(({ isWatching }) => isWatching);
      limit = hasWatched ? SECONDS_AFTER_WATCH_BUILD : timeoutSeconds * (isBuilt ? 1 : PATIENCE_WITH_WORK);
      // A watcher that rebuilds for ever has shown all that it will.
      if (isBuilt && starts.length > new Set(ended).size * MOST_REBUILDS) limit = 0;
    }
    seen = now;
    if (quietSeconds >= limit) stop();
  }, CHECK_MS);
}
