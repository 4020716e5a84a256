import type { ExecOptions } from "../types";
import type { Program } from "./program";

/** A promise that knows whether anyone has awaited it or attached a handler. */
class Observed extends Promise<void> {
  isObserved = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  override then<Fulfilled = void, Rejected = never>(
    onFulfilled?: ((value: void) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.isObserved = true;
    return super.then(onFulfilled, onRejected);
  }
}

/** The programs of one deploy, which is not over while any of them runs. */
export class Programs {
  private readonly started: Program[] = [];
  private readonly results: { given: Observed; settled: Promise<unknown> }[] = [];
  private isStopped = false;

  constructor(private readonly beforeStart: () => void) {}

  run(command: string, args?: readonly string[], options?: ExecOptions): Promise<void> {
    const given = new Observed((resolve) => resolve(this.start(command, args, options)));
    this.results.push({ given, settled: given.catch(() => undefined) });
    given.isObserved = false;
    return given;
  }

  /** Waits for them all. A forgotten `await` must not turn a failed upload into a success. */
  async finished(): Promise<void> {
    for (const { given, settled } of this.results) {
      await (given.isObserved ? settled : given);
      // Lets a chain of handlers start its next program.
      await new Promise(setImmediate);
    }
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await Promise.all(this.started.map((program) => program.stop("was stopped, since the deploy has failed")));
  }

  private async start(command: string, args: readonly string[] = [], options: ExecOptions = {}): Promise<void> {
    const { checkCall } = require("./check-call") as typeof import("./check-call");
    const { Program } = require("./program") as typeof import("./program");
    checkCall(command, args, options);
    if (this.isStopped) throw new Error(`"${command}" was not started, since the deploy has already failed.`);
    this.beforeStart();
    const program = new Program(command, args, options);
    this.started.push(program);
    return program.result;
  }
}
