import { routeFor } from "./host";
import { listen, listenAsync } from "./listen";
import { oncePer } from "./memoize";
import type { Compiler } from "./shapes";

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
  listenAsync(compiler, "run", async (running) => (running === compiler ? start(false) : undefined));
  listenAsync(compiler, "watchRun", () => start(true));
  listen(compiler, "watchClose", () => (state.isWatching = false));
  return state;
});

export function onStart(compiler: Compiler, listener: StartListener): void {
  stateOf(compiler).listeners.push(listener);
}

/** Returns a function that tells whether the compiler is watching, which webpack 3 does not say itself. */
export function trackWatching(compiler: Compiler): () => boolean {
  const state = stateOf(compiler);
  return () => state.isWatching;
}
