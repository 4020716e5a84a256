// A temporary folder and the process that works in it. Neither outlives the doctor.
import type { ChildProcess } from "child_process";
import spawn from "cross-spawn";
import * as fs from "fs";
import { tmpdir } from "os";
import { join } from "path";
import { CannotRun } from "../../support/cannot-run";
import { HAS_GROUPS } from "../../support/process-group";
import type { Progress } from "../../support/progress";
import type { Event, Plan } from "./protocol";
import { PLAN_FILE } from "./protocol";
import { temporaryPaths } from "./temporary-paths";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export class ScratchFolder {
  readonly path = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "bridge-doctor-")));
  readonly paths = temporaryPaths(this.path);
  private child?: ChildProcess;
  private isClosed = false;

  constructor(private readonly progress: Progress) {
    for (const signal of SIGNALS) process.on(signal, this.interrupt);
  }

  /** Resolves to how the process ended, such as `code 0` or `SIGKILL`. An open `input` keeps a dev server running. */
  async run(
    [program, ...args]: string[],
    plan: Plan,
    env: NodeJS.ProcessEnv,
    input: "ignore" | "pipe",
  ): Promise<string> {
    const { paths } = this;
    remove(paths.mirror);
    // The caches of loaders and minimizers stay, but webpack's own would keep plugins from meeting the modules.
    remove(paths.webpackCache);
    fs.writeFileSync(paths.plan, JSON.stringify(plan));
    fs.writeFileSync(paths.journal, "");

    const log = fs.openSync(paths.log, "w");
    const child = (this.child = spawn(program, args, {
      stdio: [input, log, log],
      detached: HAS_GROUPS,
      env: { ...env, CACHE_DIR: paths.cache, [PLAN_FILE]: paths.plan },
    }));
    fs.closeSync(log);
    const ending = await new Promise<string>((resolve, reject) => {
      child.on("error", reject).on("exit", (code, signal) => resolve(signal ?? `code ${code}`));
    });
    this.stopProcesses();
    if (this.isClosed) throw new CannotRun("The doctor was interrupted.");
    return ending;
  }

  events(): Event[] {
    const lines = fs.readFileSync(this.paths.journal, "utf8").split("\n").slice(0, -1);
    return lines.map((line) => JSON.parse(line) as Event);
  }

  /** Also ends the servers and programs that plugins started. */
  stopProcesses(): void {
    const pid = this.child?.pid;
    this.child?.stdin?.destroy();
    this.child = undefined;
    try {
      if (pid) process.kill(HAS_GROUPS ? -pid : pid, "SIGKILL");
    } catch {
      // Nothing was left.
    }
  }

  close(): void {
    this.isClosed = true;
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
    this.progress.clear();
    this.stopProcesses();
    remove(this.path);
  }

  private readonly interrupt = (signal: NodeJS.Signals): void => {
    this.close();
    // A caller with a listener of its own has cleaning up to do.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
}

function remove(folder: string): void {
  if (fs.existsSync(folder)) (fs.rmSync ?? fs.rmdirSync)(folder, { recursive: true, maxRetries: 5 });
}
