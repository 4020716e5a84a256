// The end of a build. webpack's `done` also fires for a build with errors, its `failed` cannot be awaited, and
// webpack 3 awaits neither and has no `failed` outside watch mode.
import { messageOf } from "./describe-value";
import { listen, TAP_NAME } from "./listen";
import { oncePer } from "./memoize";
import { problemsOf } from "./problems";
import type { Callback, Compilation, Compiler, Stats } from "./shapes";
import { onStart, trackWatching } from "./start";

interface DoneListener {
  /** Runs after the listeners without this flag. */
  last: boolean;
  run(stats: Stats): Promise<void>;
}

/** Must not reject, so that it cannot hide the failure it was told of. */
type FailedListener = (error: Error, stats?: Stats) => Promise<void>;

class Finish {
  readonly done: DoneListener[] = [];
  readonly failed: FailedListener[] = [];
  private readonly isWatching: () => boolean;
  private hasFailed = false;
  /** Work that the bundler does not wait for. It resolves to the error that it ended in, if any. */
  private pending?: Promise<Error | undefined>;

  constructor(compiler: Compiler) {
    this.isWatching = trackWatching(compiler);
    onStart(compiler, () => void (this.hasFailed = false));
    const doneHook = compiler.hooks?.done;
    if (doneHook) {
      doneHook.tapPromise({ name: TAP_NAME, stage: Number.MAX_SAFE_INTEGER }, (stats: Stats) => this.finish(stats));
    } else {
      // Starts a tick later, and so after the other plugins' handlers, which are all synchronous there.
      listen(compiler, "done", (stats: Stats) => this.defer(() => this.finish(stats)));
    }
    listen(compiler, "failed", (error: Error) => this.defer(() => this.fail(error)));

    const { run, watch } = compiler;
    compiler.run = (callback, ...rest) => {
      try {
        return run.call(compiler, this.afterPending(callback), ...rest);
      } catch (error) {
        this.hasFailed = false;
        void this.fail(error as Error);
        throw error;
      }
    };
    compiler.watch = (options, handler) => watch.call(compiler, options, handler && this.afterPending(handler));
  }

  private async finish(stats: Stats): Promise<void> {
    if (stats.compilation.needAdditionalPass) return;
    const listeners = [...this.done.filter(({ last }) => !last), ...this.done.filter(({ last }) => last)];
    try {
      for (const listener of listeners) if (!stats.hasErrors()) await listener.run(stats);
    } catch (error) {
      await this.fail(error as Error, stats);
      // Rejecting would end watching on webpack 5, and go unreported on 4.
      if (!this.isWatching()) throw error;
      stats.compilation.errors.push(error as Error);
    }
    if (stats.hasErrors()) await this.fail(summarize(stats.compilation), stats);
  }

  private async fail(error: Error, stats?: Stats): Promise<void> {
    if (this.hasFailed) return;
    this.hasFailed = true;
    for (const listener of this.failed) await listener(error, stats);
  }

  private defer(work: () => Promise<void>): void {
    this.pending = Promise.resolve(this.pending)
      .then(work)
      .then(
        () => undefined,
        (error: Error) => error,
      );
  }

  private afterPending(callback?: Callback<Stats>): Callback<Stats> {
    return (error, stats) => {
      if (error && error.name !== "ConcurrentCompilationError") this.defer(() => this.fail(error));
      const { pending } = this;
      this.pending = undefined;
      if (!pending) return callback?.(error, stats);
      void pending.then((lateError) => process.nextTick(() => callback?.(error ?? lateError ?? null, stats)));
    };
  }
}

function summarize(compilation: Compilation): Error {
  const errors = problemsOf(compilation, "errors");
  const count = errors.length === 1 ? "1 error" : `${errors.length} errors`;
  return Object.assign(new Error(`The build has ${count}:\n\n${errors.map(messageOf).join("\n\n")}`), { errors });
}

const finishOf = oncePer((compiler: Compiler) => new Finish(compiler));

/** After a build without errors, once the other plugins' `done` work is over. */
export function onDone(compiler: Compiler, listener: DoneListener): void {
  finishOf(compiler).done.push(listener);
}

/** At most once a build: for compile errors, a fatal error, or a done listener that failed. */
export function onFailed(compiler: Compiler, listener: FailedListener): void {
  finishOf(compiler).failed.push(listener);
}
