// Runs trials one at a time, and cleans up after them.
import type { ChildProcess } from "child_process";
import { spawn } from "child_process";
import * as fs from "fs";
import { tmpdir } from "os";
import { join } from "path";
import type { Progress } from "../print/terminal";
import type { Changes, Event, Plan, Project, Request } from "../protocol";
import { layoutOf } from "../trial/layout";
import type { Trial } from "./trial-result";
import { trialFrom } from "./trial-result";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const HAS_PROCESS_GROUPS = process.platform !== "win32";

export class Laboratory {
  private readonly scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "bridge-doctor-")));
  private child?: ChildProcess;
  private count = 0;

  constructor(
    private readonly request: Request,
    readonly project: Project,
    private readonly progress: Progress,
  ) {
    for (const signal of SIGNALS) process.on(signal, this.interrupt);
  }

  /** `purpose` is shown as progress. */
  async run(changes: Changes, purpose: string): Promise<Trial> {
    this.progress.show(`Build ${++this.count}: ${purpose}`);
    const layout = layoutOf(this.scratch);
    const plan: Plan = { ...changes, request: this.request, project: this.project, scratch: this.scratch };
    // Every trial has the same paths, so that their output can be compared.
    remove(layout.mirror);
    remove(layout.cache);
    fs.writeFileSync(layout.plan, JSON.stringify(plan));
    fs.writeFileSync(layout.journal, "");

    const { nodeEnv } = this.request;
    const log = fs.openSync(layout.log, "w");
    const flags = process.execArgv.filter((flag) => !flag.startsWith("--inspect"));
    const child = (this.child = spawn(process.execPath, [...flags, require.resolve("../trial/main"), layout.plan], {
      stdio: ["ignore", log, log],
      detached: HAS_PROCESS_GROUPS,
      env: { ...process.env, CACHE_DIR: layout.cache, ...(nodeEnv && { NODE_ENV: nodeEnv }) },
    }));
    fs.closeSync(log);
    const ending = await new Promise<string>((resolve, reject) => {
      child.on("error", reject).on("exit", (code, signal) => resolve(signal ?? `code ${code}`));
    });
    this.stopChild();

    const lines = fs.readFileSync(layout.journal, "utf8").split("\n").slice(0, -1);
    const events = lines.map((line) => JSON.parse(line) as Event);
    return trialFrom(events, ending, layout);
  }

  close(): void {
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
    this.progress.clear();
    this.stopChild();
    remove(this.scratch);
  }

  private readonly interrupt = (signal: NodeJS.Signals): void => {
    this.close();
    process.kill(process.pid, signal);
  };

  /** Also ends the servers and programs that plugins started. */
  private stopChild(): void {
    const pid = this.child?.pid;
    this.child = undefined;
    try {
      if (pid) process.kill(HAS_PROCESS_GROUPS ? -pid : pid, "SIGKILL");
    } catch {
      // Nothing was left.
    }
  }
}

function remove(folder: string): void {
  if (fs.existsSync(folder)) (fs.rmSync ?? fs.rmdirSync)(folder, { recursive: true, maxRetries: 5 });
}
