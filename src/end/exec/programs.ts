import { ignore } from "../../../support/function";
import { UnhandledRejections } from "../process/rejections";
import type { ExecOptions } from "../types";
import type { OutputCheck } from "./output-check";
import type { Program } from "./program";
import { TrackedPromises } from "./tracked-promises";

const loadProgram = (): typeof import("./program") => require("./program") as typeof import("./program");

/** The programs of one deploy, which is not over while any of them runs. */
export class Programs {
  /** Called as each is about to start. */
  beforeStart = ignore;
  private state: "open" | "finished" | "stopped" = "open";
  private readonly running = new Set<Program>();
  private readonly promises = new TrackedPromises();
  private readonly rejections = new UnhandledRejections((reason) => this.noteUnhandled(reason));
  private fail: (reason: unknown) => void = ignore;
  private readonly unhandled = new Promise<never>((_resolve, reject) => (this.fail = reject));
  private hasJustEnded = false;

  /** `onLateFailure` gets a program's error that turns out to be unhandled only after `finished()`. */
  constructor(
    private readonly output: OutputCheck,
    private readonly onLateFailure: (reason: unknown) => void,
  ) {
    this.unhandled.catch(ignore);
  }

  get hasFinished(): boolean {
    return this.state === "finished";
  }

  get isIdle(): boolean {
    return this.running.size === 0;
  }

  /** Whether the code that is running was waiting for a program. */
  get isContinuing(): boolean {
    return this.hasJustEnded;
  }

  run(command: string, args: readonly string[] = [], options: ExecOptions = {}): Promise<void> {
    const result = this.start(command, args, options).catch((error: Error) => {
      this.rejections.follow(error, this.state === "open");
      if (this.state === "stopped") void this.stop();
      throw error;
    });
    return this.promises.track(result);
  }

  /** Waits for them all, and for what is chained to them. Rejects if a failure was left unhandled. */
  async finished(): Promise<void> {
    await Promise.race([this.unhandled, this.promises.settled()]);
    if (this.state === "open") this.state = "finished";
    this.rejections.followOwnOnly();
  }

  /** Resolves once they are all gone. `signal` is the one that has interrupted webpack. */
  async stop(signal?: NodeJS.Signals): Promise<void> {
    this.state = "stopped";
    await Promise.all(Array.from(this.running, (program) => program.stop("was stopped with its deploy", signal)));
    await this.rejections.stop();
  }

  /** The same for a process that is exiting. */
  stopNow(): void {
    this.state = "stopped";
    if (!this.isIdle) loadProgram().Program.stopNow([...this.running]);
  }

  private async start(command: string, args: readonly string[], options: ExecOptions): Promise<void> {
    const { checkCall } = require("./check-call") as typeof import("./check-call");
    checkCall(command, args, options);
    if (this.state === "stopped") throw new Error(`"${command}" was not started, since the deploy has already failed.`);
    const endTurn = this.output.beginOwnTurn();
    let program: Program | undefined;
    try {
      this.output.check(command, args, options);
      this.beforeStart();
      this.running.add((program = new (loadProgram().Program)(command, args, options)));
      await program.result;
    } finally {
      if (program) this.running.delete(program);
      endTurn();
      this.hasJustEnded = true;
      setImmediate(() => (this.hasJustEnded = false));
    }
  }

  private noteUnhandled(reason: unknown): void {
    if (this.state === "finished") this.onLateFailure(reason);
    else this.fail(reason);
  }
}
