// An async handler that never finishes lets the process end without a word, or leaves a watcher stuck.
import { outside } from "./scope";

export interface Waiting {
  /** Such as `MyPlugin: its "emit" handler never called its callback`. */
  complaint(): string;
  fail(error: Error): void;
}

const CHECK_EVERY_MS = 30_000;
/** For each handler, the number of checks that it has outlasted. */
const waiting = new Map<Waiting, number>();
let timer: NodeJS.Timeout | undefined;

export function startWaiting(handler: Waiting): void {
  waiting.set(handler, 0);
  if (timer) return;
  timer = outside(() => setInterval(check, CHECK_EVERY_MS).unref());
  process.on("beforeExit", failNewest);
}

export function stopWaiting(handler: Waiting): void {
  waiting.delete(handler);
}

/** The older ones may only be waiting for the newest. */
function failNewest(): void {
  const handler = [...waiting.keys()].pop();
  if (!handler) return;
  waiting.delete(handler);
  setImmediate(() => handler.fail(new Error(`${handler.complaint()}, so the build could not go on.`)));
}

/** Slow is not stuck, so where something keeps the process alive this only says who is being waited for. */
function check(): void {
  for (const [handler, checks] of waiting) {
    waiting.set(handler, checks + 1);
    if (checks === 1) console.warn(`${handler.complaint()} in ${CHECK_EVERY_MS / 1000} seconds. Still waiting.`);
  }
  if (waiting.size > 0 || !timer) return;
  clearInterval(timer);
  timer = undefined;
  process.off("beforeExit", failNewest);
}
