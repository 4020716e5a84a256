import { oncePer } from "../../support/memoize";
import { listen, TAP_NAME } from "../bundler/listen";
import type { Callback, Compiler } from "../bundler/shapes";
import { isSameCompiler } from "../bundler/stand-ins";
import { routeFor } from "../routes/route-for";

/** What is known as a build starts. */
export interface BuildStart {
  /** Whether the compiler is watching. */
  readonly watch: boolean;
  /** Whether this is a later build of a watching compiler. Only then are the lists filled. */
  readonly rebuild: boolean;
  /** Absolute paths. A change inside a watched folder may be listed as the folder. */
  readonly changed: readonly string[];
  readonly removed: readonly string[];
}

type StartListener = (start: BuildStart) => Promise<void> | void;

const stateOf = oncePer((compiler: Compiler) => {
  const state = { listeners: [] as StartListener[], isWatching: false };
  const readChanges = routeFor(compiler).trackChanges(compiler);
  const start = async (watch: boolean): Promise<void> => {
    const rebuild = watch && state.isWatching;
    state.isWatching = watch;
    if (state.listeners.length === 0) return;
    const { changed, removed } = rebuild ? readChanges() : { changed: [], removed: [] };
    for (const listener of state.listeners) await listener({ watch, rebuild, changed, removed });
  };
  // A child compiler inherits this tap, and may be started with run().
  beforeBuild(compiler, "run", async (running) =>
    isSameCompiler(running as Compiler, compiler) ? start(false) : undefined,
  );
  beforeBuild(compiler, "watchRun", () => start(true));
  listen(compiler, "watchClose", () => (state.isWatching = false));
  return state;
});

/** A plugin that throws as the build sets out would have no caller left to catch it, so that becomes a fatal error. */
function beforeBuild(compiler: Compiler, hook: "run" | "watchRun", work: (running: unknown) => Promise<void>): void {
  const handler = (running: unknown, proceed: Callback): void => {
    const build = (): void => {
      try {
        proceed();
      } catch (error) {
        proceed(error as Error);
      }
    };
    work(running).then(
      () => process.nextTick(build),
      (error: unknown) => process.nextTick(proceed, error),
    );
  };
  if (compiler.hooks) compiler.hooks[hook]?.tapAsync(TAP_NAME, handler);
  else compiler.plugin?.(hook === "run" ? hook : "watch-run", handler);
}

export function onStart(compiler: Compiler, listener: StartListener): void {
  stateOf(compiler).listeners.push(listener);
}

/** Returns a function that tells whether the compiler is watching, which webpack 3 does not say itself. */
export function trackWatching(compiler: Compiler): () => boolean {
  const state = stateOf(compiler);
  return () => state.isWatching;
}
