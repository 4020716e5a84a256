// Whether a compiler's output is about to be replaced. A MultiCompiler holds configs back, for their `dependencies`
// or its `parallelism`, and tells neither them nor their plugins.
import { oncePer } from "../../support/memoize";
import { listen } from "../bundler/listen";
import type { Compiler } from "../bundler/shapes";
import { onStart } from "./start";

interface Schedule {
  /** Ticks of `clock`, or 0 for never. A session is one `run()` or one `watch()`. */
  firstStart: number;
  sessionStart: number;
  lastStart: number;
  /** From a change, or the start of a build, until it compiles. */
  isImminent: boolean;
  /** Whether the queue of a newer MultiCompiler drives it. That queue also rebuilds the configs that depend on it. */
  isQueued: boolean;
}

let clock = 0;

const isQueueCallback = (callback: unknown): boolean =>
  typeof callback === "function" && callback.name === "bound nodeDone";

const scheduleOf = oncePer((compiler: Compiler): Schedule => {
  const schedule = { firstStart: 0, sessionStart: 0, lastStart: 0, isImminent: false, isQueued: false };
  onStart(compiler, ({ rebuild }) => {
    schedule.lastStart = ++clock;
    schedule.firstStart ||= clock;
    if (!rebuild) schedule.sessionStart = clock;
    schedule.isImminent = true;
  });
  listen(compiler, "invalid", () => void (schedule.isImminent = true));
  for (const hook of ["compile", "failed", "watchClose"]) {
    listen(compiler, hook, () => void (schedule.isImminent = false));
  }
  return schedule;
});

export function trackSchedule(compiler: Compiler): void {
  scheduleOf(compiler);
}

/** To be told the callback that `run()` or `watch()` was given. */
export function noteCaller(compiler: Compiler, callback: unknown): void {
  scheduleOf(compiler).isQueued = isQueueCallback(callback);
}

export const isQueued = (compiler: Compiler): boolean => scheduleOf(compiler).isQueued;

export function isBuildDue(compiler: Compiler, peers: Compiler[]): boolean {
  const own = scheduleOf(compiler);
  if (own.lastStart === 0 || own.isImminent) return true;

  // A queue always starts with the same config, and then goes through all the others.
  const queued = [compiler, ...peers].map(scheduleOf).filter(({ isQueued, firstStart }) => isQueued && firstStart);
  const [leader] = queued.sort((a, b) => a.firstStart - b.firstStart);
  if (own.isQueued && leader.sessionStart > own.sessionStart) return true;

  const { dependencies = [] } = compiler.options as { dependencies?: string[] };
  return peers.some((peer) => {
    const { name } = peer.options as { name?: string };
    if (name === undefined || !dependencies.includes(name)) return false;
    const { isQueued, lastStart, sessionStart } = scheduleOf(peer);
    return (isQueued ? lastStart : sessionStart) > own.lastStart;
  });
}
