// Runs the user's callbacks, one at a time and within the timeout.
import { types } from "util";
import { messageOf } from "../../compat/describe-value";
import { unlessStalled } from "../../compat/stalls";
import type { BuildStats } from "../define-plugin/types";
import { Programs } from "./exec/programs";
import type { Output, Versions } from "./files";
import { compareOutput } from "./files";
import { NAME } from "./options";
import { within } from "./time-limit";
import type { EndBuild, EndWebpackPluginOptions } from "./types";

export interface Deploy {
  stats: BuildStats;
  outputs: () => Output[];
  watch: boolean;
  warn: (message: string) => void;
}

/** The least that the next deploy waits for a callback that has timed out and is still running. */
const GRACE_MS = 5000;

const NOT_ON_DISK =
  "build.exec() runs a program, but the output is in memory and the files are not on disk. " +
  'Check build.inMemory, set watch: "never", or turn on devServer.devMiddleware.writeToDisk.';

const ignore = (): void => undefined;

export class Callbacks {
  private queue = Promise.resolve();
  private lastCall = Promise.resolve();
  private deployed: Versions = new Map();
  private hasWarnedOfMemory = false;
  private readonly thrownByDone = new WeakSet<object>();

  constructor(private readonly options: EndWebpackPluginOptions) {}

  idle(): Promise<void> {
    return this.queue;
  }

  done(deploy: Deploy): Promise<void> {
    return this.enqueue(() => this.deploy(deploy));
  }

  /** Never rejects, so that it cannot hide the error it was given. */
  failed(error: Error): Promise<void> {
    const { failed } = this.options;
    const { cause } = error as { cause?: Error };
    const original = cause && this.thrownByDone.has(cause) ? cause : asError(error);
    const call = async (): Promise<unknown> => await failed?.(original);
    return this.enqueue(() => this.inTime("failed", call())).catch((problem: unknown) => {
      const details = types.isNativeError(problem) ? problem.stack : undefined;
      console.error(`${NAME}: the failed callback has failed too: ${details ?? messageOf(problem)}`);
    });
  }

  private enqueue(work: () => Promise<void>): Promise<void> {
    const result = this.queue.then(work);
    this.queue = result.catch(ignore);
    return result;
  }

  private async deploy({ stats, outputs: listOutputs, watch, warn }: Deploy): Promise<void> {
    const { done, timeout = 0 } = this.options;
    if (!done) return;
    // A function cannot be stopped. One that never returns must not end all deploys, though.
    await within(Math.max(timeout, GRACE_MS), this.lastCall, ignore);

    const outputs = listOutputs();
    const inMemory = outputs.some((output) => output.inMemory);
    let hasTimedOut = false;
    const { files, removed, versions } = compareOutput(outputs, this.deployed, () => {
      if (hasTimedOut) throw new Error("This deploy has timed out, so its files can no longer be read.");
    });
    const programs = new Programs(() => {
      if (inMemory && !this.hasWarnedOfMemory) warn(NOT_ON_DISK);
      this.hasWarnedOfMemory ||= inMemory;
    });
    const build: EndBuild = { files, removed, watch, inMemory, exec: (...args) => programs.run(...args) };

    const call = (async () => {
      await done(stats, build);
      await programs.finished();
    })();
    this.lastCall = call.catch(ignore);
    try {
      await this.inTime("done", call, () => (hasTimedOut = true));
      this.deployed = versions;
    } catch (error) {
      await programs.stop();
      if (types.isNativeError(error) || error instanceof Error) this.thrownByDone.add(error);
      throw error;
    }
  }

  private async inTime(callback: string, call: Promise<unknown>, onTimeout: () => void = ignore): Promise<void> {
    const { timeout } = this.options;
    if (timeout === undefined) {
      await unlessStalled(`${NAME}: the ${callback} callback has not settled its promise`, () => call);
      return;
    }
    await within(timeout, call, () => {
      onTimeout();
      throw new Error(
        `The ${callback} callback timed out after ${timeout} ms. Raise the timeout option if it needs longer.`,
      );
    });
  }
}

/** A plugin can end a build with a string. */
function asError(problem: unknown): Error {
  return types.isNativeError(problem) || problem instanceof Error ? problem : new Error(messageOf(problem));
}
