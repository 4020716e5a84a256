// The end of a build. webpack's `done` also fires for a build with errors, its `failed` cannot be awaited, and
// webpack 3 awaits neither and has no `failed` outside watch mode.
import { oncePer } from "../../support/memoize";
import { detectHost } from "../bundler/detect";
import { listen, listenAsync, TAP_NAME } from "../bundler/listen";
import type { Callback, Compilation, Compiler, Hook, Stats } from "../bundler/shapes";
import { summarize, watchForReaders, watchForUnseenProblems } from "./report";
import { noteCaller } from "./schedule";
import { onStart, trackWatching } from "./start";

interface DoneListener {
  /** Listeners run in rising order, and as they were added where it is the same. */
  order: number;
  run(stats: Stats): Promise<void>;
}

/** Must not reject, so that it cannot hide the failure it was told of. */
type FailedListener = (error: Error, stats?: Stats) => Promise<void>;

const written = new WeakSet<Compilation>();

class Finish {
  readonly done: DoneListener[] = [];
  readonly failed: FailedListener[] = [];
  private readonly isWatching: () => boolean;
  private hasFailed = false;
  /** Work that the bundler does not wait for. It resolves to the error that it ended in, if any. */
  private pending?: Promise<Error | undefined>;
  /** Settles when the listeners are through with the last build. */
  private idle: Promise<unknown> = Promise.resolve();
  /** The compilations that no later build has overtaken. */
  private current = new WeakSet<Compilation>();
  private printUnread?: () => void;

  constructor(compiler: Compiler & { running?: boolean }) {
    this.isWatching = trackWatching(compiler);
    onStart(compiler, async () => {
      // Only the newest webpack 5 keeps a rebuild from writing over the files that a listener is working on.
      await this.idle;
      this.printUnread?.();
      this.printUnread = undefined;
      this.hasFailed = false;
      this.current = new WeakSet();
    });
    listen(compiler, "thisCompilation", (compilation: Compilation) => void this.current.add(compilation));
    listenAsync(compiler, "afterEmit", (compilation: Compilation) => Promise.resolve(void written.add(compilation)));
    const doneHook = compiler.hooks?.done;
    if (doneHook) {
      tapLast(compiler, doneHook, (stats) => this.occupy(this.finish(stats)));
      const { name, major } = detectHost(compiler);
      if (name === "webpack" && major === 4) onHookError(doneHook, (error, stats) => this.failSwallowed(error, stats));
    } else {
      // Starts a tick later, and so after the other plugins' handlers, which are all synchronous there.
      listen(compiler, "done", (stats: Stats) => this.defer(() => this.finish(stats)));
    }
    listen(compiler, "failed", (error: Error) => this.defer(() => this.fail(error)));

    const { run, watch } = compiler;
    const open = (callback: unknown): void => {
      if (compiler.running) return;
      // A build can fail before its start is announced.
      this.hasFailed = false;
      noteCaller(compiler, callback);
    };
    compiler.run = (callback, ...rest) => {
      open(callback);
      try {
        return run.call(compiler, this.afterPending(callback), ...rest);
      } catch (error) {
        void this.fail(error as Error);
        throw error;
      }
    };
    compiler.watch = (options, handler) => {
      open(handler);
      return watch.call(compiler, options, handler && this.afterPending(handler));
    };
  }

  private async finish(stats: Stats): Promise<void> {
    const { compilation } = stats;
    if (compilation.needAdditionalPass || !this.current.has(compilation)) return;
    const isWatching = this.isWatching();
    const printUnseenProblems = await watchForUnseenProblems(compilation);
    const listeners = [...this.done].sort((a, b) => (a.order === b.order ? 0 : a.order - b.order));
    let failure: Error | undefined;
    try {
      for (const listener of listeners) if (!stats.hasErrors()) await listener.run(stats);
    } catch (error) {
      await this.fail(error as Error, stats);
      // Rejecting would end watching on webpack 5, and go unreported on 4.
      if (!isWatching) throw error;
      failure = error as Error;
      compilation.errors.push(failure);
    }
    printUnseenProblems();
    if (stats.hasErrors()) await this.fail(summarize(compilation), stats);
    if (failure) this.printUnread = watchForReaders(stats, failure);
  }

  /** While watching, webpack 4 skips the handlers after one that fails, and drops its error. */
  private failSwallowed(error: Error, stats: Stats): void {
    if (this.isWatching() && this.current.has(stats.compilation)) this.defer(() => this.fail(error, stats));
  }

  private occupy<Result>(work: Promise<Result>): Promise<Result> {
    // Resolves to nothing, since an error can lead to its compilation.
    this.idle = Promise.allSettled([this.idle, work]).then(() => undefined);
    return work;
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
    void this.occupy(this.pending);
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

/** No stage is late enough, since another plugin can ask for the same one afterwards. */
function tapLast(compiler: Compiler, hook: Hook, fn: (stats: Stats) => Promise<void>): void {
  // An interceptor may put a function of its own in the tap, as Rspack 1.4's tracing does.
  const options = { name: TAP_NAME, stage: Infinity, original: fn };
  const isOurs = (candidate: object): boolean => Reflect.get(candidate, "original") === fn;
  const tap = (): void => hook.tapPromise(options, fn);
  tap();
  listen(compiler, "afterCompile", () => {
    const index = hook.taps.findIndex(isOurs);
    if (index < 0 || index === hook.taps.length - 1) return;
    hook.taps = hook.taps.filter((candidate) => !isOurs(candidate));
    tap();
  });
}

type HookCall = (stats: Stats, callback: Callback) => void;

/** webpack 4's tapable has no interceptor for errors. */
function onHookError(hook: Hook, listener: (error: Error, stats: Stats) => void): void {
  const compilable = hook as Hook & { compile: (options: { type: string }) => HookCall };
  const { compile } = compilable;
  compilable.compile = (options) => {
    const call = compile.call(hook, options);
    if (options.type !== "async") return call;
    return (stats, callback) =>
      call.call(hook, stats, (error) => {
        if (error) listener(error, stats);
        callback(error);
      });
  };
}

const finishOf = oncePer((compiler: Compiler) => new Finish(compiler));

/** After a build without errors, once the other plugins' `done` work is over. */
export function onDone(compiler: Compiler, listener: DoneListener): void {
  finishOf(compiler).done.push(listener);
}

/** Known only where there is a listener. */
export const wasWritten = (compilation: Compilation): boolean => written.has(compilation);

/** At most once a build: for compile errors, a fatal error, or a done listener that failed. */
export function onFailed(compiler: Compiler, listener: FailedListener): void {
  finishOf(compiler).failed.push(listener);
}
