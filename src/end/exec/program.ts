import type { ChildProcess } from "child_process";
import spawn from "cross-spawn";
import type { Socket } from "net";
import { HAS_GROUPS, ProcessGroup } from "../../../support/process-group";
import { within } from "../time-limit";
import type { ExecOptions } from "../types";
import { forwardOutput } from "./forward-output";
import { startWatchdog } from "./watchdog";

/** How long output is waited for after the exit. Something the program left running may hold the pipes for ever. */
const DRAIN_MS = 500;
const QUOTED_BYTES = 2000;

interface Ending {
  exitCode?: number | null;
  signal?: string | null;
  error?: NodeJS.ErrnoException;
}

/** One run of a program. Messages leave out its arguments, which may hold a secret. */
export class Program {
  readonly result: Promise<void>;
  private readonly child: ChildProcess;
  /** Unset if it never started, and once there is nothing left to end. */
  private group?: ProcessGroup;
  private readonly stopWatchdog: () => void;
  private hasExited = false;
  private stopReason?: string;
  private lastErrorOutput = Buffer.alloc(0);

  constructor(
    private readonly command: string,
    args: readonly string[],
    { cwd, env, timeout }: ExecOptions,
  ) {
    this.child = spawn(command, args, {
      cwd,
      env: { ...process.env, ...env },
      // With no input, a program that asks a question fails and does not hang the build.
      stdio: ["ignore", "pipe", "pipe"],
      detached: HAS_GROUPS,
      windowsHide: true,
    });
    if (this.child.pid !== undefined) this.group = new ProcessGroup(this.child.pid);
    this.stopWatchdog = startWatchdog(this.child);
    this.child.stderr?.on("data", (chunk: Buffer) => {
      this.lastErrorOutput = Buffer.concat([this.lastErrorOutput, chunk]).slice(-QUOTED_BYTES);
    });
    this.result = this.supervise(timeout);
  }

  /** Resolves once the program and all that it started are gone. */
  async stop(reason: string, signal?: NodeJS.Signals): Promise<void> {
    if (!this.hasExited) {
      this.stopReason ??= reason;
      await this.group?.end(signal);
    }
    await this.result.catch(() => undefined);
  }

  /** The same for a process that is exiting, and for all at once. */
  static stopNow(programs: Program[]): void {
    ProcessGroup.endNow(programs.flatMap(({ group }) => group ?? []));
    for (const program of programs) program.stopWatchdog();
  }

  private async supervise(timeout: number | undefined): Promise<void> {
    const { child } = this;
    const endLine = forwardOutput(child);
    const closed = new Promise<void>((resolve) => child.once("close", () => resolve()));
    const timer = timeout && setTimeout(() => void this.stop(`timed out after ${timeout} ms and was stopped`), timeout);
    const ending = await new Promise<Ending>((resolve) => {
      child.on("error", (error) => resolve({ error }));
      child.once("exit", (exitCode, signal) => resolve({ exitCode, signal }));
    });
    this.hasExited = true;
    if (timer) clearTimeout(timer);

    const hasFailed = ending.exitCode !== 0 || this.stopReason !== undefined;
    if (hasFailed) await this.group?.end();
    this.group = undefined;
    this.stopWatchdog();
    await within(DRAIN_MS, closed, () => {
      for (const pipe of [child.stdout, child.stderr]) (pipe as Socket | null)?.unref();
    });
    endLine();
    if (hasFailed) throw this.failure(ending);
  }

  private failure({ exitCode, signal, error }: Ending): Error {
    if (error) return Object.assign(new Error(this.whyNotStarted(error)), { code: error.code, cause: error });
    const what = this.stopReason ?? (signal ? `was ended by the signal ${signal}` : `exited with code ${exitCode}`);
    const output = this.lastErrorOutput.toString().trim();
    return Object.assign(new Error(`"${this.command}" ${what}.${output && `\n${output}`}`), { exitCode, signal });
  }

  private whyNotStarted(error: NodeJS.ErrnoException): string {
    if (error.code !== "ENOENT") return `"${this.command}" could not be started: ${error.message}`;
    const fix = /\s/.test(this.command)
      ? "There is no shell, so give the program's name alone and its arguments as an array."
      : "Install it, or give its full path.";
    return `The program "${this.command}" was not found (ENOENT). ${fix}`;
  }
}
