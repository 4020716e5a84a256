// Runs the user's callbacks, one at a time and within the timeout.
import { types } from "util";
import { messageOf } from "../../support/describe-value";
import { ignore } from "../../support/function";
import type { Built, Owner } from "./deploy";
import { Deploy } from "./deploy";
import { DiskMemory } from "./exec/output-check";
import { History } from "./files/history";
import { NAME } from "./options";
import { exitAsFailed, onExit } from "./process/exit";
import { OwnCall } from "./process/own-call";
import { inTime, within } from "./time-limit";
import type { EndWebpackPluginOptions } from "./types";

/** The least that the next deploy waits for a callback that has timed out and is still running. */
const GRACE_MS = 5000;

export class Callbacks implements Owner {
  readonly history: History;
  readonly disk = new DiskMemory();
  private queue = Promise.resolve();
  private lastCall = Promise.resolve();
  private readonly thrownByDone = new WeakSet<object>();
  /** Those that `failed` had to be given ahead of its turn. */
  private readonly reported = new WeakSet<object>();
  private forgiveProcess?: () => void;

  constructor(readonly options: EndWebpackPluginOptions) {
    this.history = new History(options.record);
  }

  idle(): Promise<void> {
    return this.queue;
  }

  done(built: Built): Promise<void> {
    return this.enqueue(() => this.deploy(built));
  }

  /** Never rejects, so that it cannot hide the error it was given. */
  failed(error: unknown): Promise<void> {
    const { cause } = Object(error) as { cause?: Error };
    const original = cause && this.thrownByDone.has(cause) ? cause : asError(error);
    return this.enqueue(async () => (this.reported.has(original) ? undefined : this.callFailed(original)));
  }

  report(error: Error): Promise<void> {
    if (this.reported.has(error)) return Promise.resolve();
    this.reported.add(error);
    return this.callFailed(error);
  }

  failProcess(exitCode: number): void {
    this.forgiveProcess ??= onExit(() => exitAsFailed(exitCode));
  }

  private enqueue(work: () => Promise<void>): Promise<void> {
    const result = this.queue.then(work);
    this.queue = result.catch(ignore);
    return result;
  }

  private async deploy(built: Built): Promise<void> {
    const { done, timeout = 0 } = this.options;
    if (!done) return;
    // A function cannot be stopped. One that never returns must not end all deploys, though.
    await within(Math.max(timeout, GRACE_MS), this.lastCall, ignore);
    try {
      const deploy = new Deploy(this, built);
      const running = deploy.run((build) => done(built.stats, build));
      this.lastCall = deploy.call;
      const earlierFailure = this.forgiveProcess;
      await running;
      if (earlierFailure) this.forgiveProcess = void earlierFailure();
    } catch (error) {
      if (isError(error)) this.thrownByDone.add(error);
      throw error;
    }
  }

  private async callFailed(error: Error): Promise<void> {
    const { failed, timeout } = this.options;
    const own = new OwnCall();
    // webpack-cli has not been told of the failure yet, and would answer a signal with 0.
    const forgetExit = onExit(() => void (own.isOnStack() || exitAsFailed()));
    try {
      await inTime(
        "failed",
        timeout,
        own.run(() => failed?.(error)),
      );
    } catch (problem) {
      const details = types.isNativeError(problem) ? problem.stack : undefined;
      console.error(`${NAME}: the failed callback has failed too: ${details ?? messageOf(problem)}`);
    } finally {
      forgetExit();
    }
  }
}

const isError = (problem: unknown): problem is Error => types.isNativeError(problem) || problem instanceof Error;

/** A plugin can end a build with a string. */
const asError = (problem: unknown): Error => (isError(problem) ? problem : new Error(messageOf(problem)));
