// A watcher, or a server such as a bundle analyzer's, keeps a process alive for ever after its build.
import { Server } from "net";

const CHECK_MS = 1000;
/** A watcher has nothing left to do. A server may be in use, by a browser that renders pages. */
const IDLE_CHECKS = { watch: 3, server: 15 };
const IDLE_CPU_MICROSECONDS = 50_000;

export type Reason = keyof typeof IDLE_CHECKS;

/** Calls `end` once no compiler has been at work for a while, and the process is held by one of those. */
export function whenLingering(
  state: { isBuilding(): boolean; isWatching(): boolean },
  end: (reason: Reason) => void,
): void {
  let idleChecks = 0;
  let used = process.cpuUsage();
  setInterval(() => {
    const { user, system } = process.cpuUsage(used);
    used = process.cpuUsage();
    idleChecks = state.isBuilding() || user + system > IDLE_CPU_MICROSECONDS ? 0 : idleChecks + 1;
    const reason = state.isWatching() ? "watch" : isServing() ? "server" : undefined;
    if (reason && idleChecks >= IDLE_CHECKS[reason]) end(reason);
  }, CHECK_MS).unref();
}

function isServing(): boolean {
  const handles = (process as { _getActiveHandles?(): unknown[] })._getActiveHandles?.() ?? [];
  return handles.some((handle) => handle instanceof Server && handle.listening);
}
