// A program runs as the leader of its own process group, so that whatever it starts can be ended with it.
import { spawnSync } from "child_process";

export const HAS_GROUPS = process.platform !== "win32";

const TIME_TO_CLEAN_UP_MS = 2000;
const TIME_TO_DIE_MS = 200;
const POLL_MS = 20;
const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];

/** Returns whether there was anything left to signal. */
function signalTree(leader: number, signal: NodeJS.Signals | 0): boolean {
  if (!HAS_GROUPS) {
    if (signal !== 0) spawnSync("taskkill", ["/pid", String(leader), "/t", "/f"], { windowsHide: true });
    return false;
  }
  try {
    process.kill(-leader, signal);
    return true;
  } catch {
    return false;
  }
}

async function signalAndWait(leader: number, signal: NodeJS.Signals, patience: number): Promise<boolean> {
  let isAlive = signalTree(leader, signal);
  for (let waited = 0; isAlive && waited < patience; waited += POLL_MS) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    isAlive = signalTree(leader, 0);
  }
  return isAlive;
}

/** Asks first, so that a program can remove its temporary files. A program that never started has no `leader`. */
export async function endTree(leader: number | undefined): Promise<void> {
  if (leader === undefined) return;
  const isAlive = await signalAndWait(leader, "SIGTERM", TIME_TO_CLEAN_UP_MS);
  if (isAlive) await signalAndWait(leader, "SIGKILL", TIME_TO_DIE_MS);
}

const running = new Set<number>();

function killAll(): void {
  for (const leader of running) signalTree(leader, "SIGKILL");
}

/** Ctrl-C does not reach another process group by itself. */
function passOn(signal: NodeJS.Signals): void {
  process.removeListener(signal, passOn);
  if (process.listenerCount(signal) > 0) {
    for (const leader of running) void endTree(leader);
    return;
  }
  // Listening has replaced the default, which is to end at once. That leaves no time to ask first.
  killAll();
  process.kill(process.pid, signal);
}

/** Ends a program's tree if this process ends first. Returns the function that lets go of it. */
export function endWithThisProcess(leader: number | undefined): () => void {
  if (leader === undefined) return () => undefined;
  stopListening();
  running.add(leader);
  process.on("exit", killAll);
  if (HAS_GROUPS) for (const signal of SIGNALS) process.prependListener(signal, passOn);
  return () => {
    running.delete(leader);
    if (running.size === 0) stopListening();
  };
}

function stopListening(): void {
  process.removeListener("exit", killAll);
  for (const signal of SIGNALS) process.removeListener(signal, passOn);
}
