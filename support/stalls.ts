// An async handler that never finishes lets the process end without a word, or leaves a watcher stuck.
import { AsyncResource } from "async_hooks";

export interface Waiting {
  /** Such as `MyPlugin: its "emit" handler never called its callback`. */
  complaint(): string;
  fail(error: Error): void;
}

/** Its message already names the plugin and the handler. */
export class Stall extends Error {}

const CHECK_EVERY_MS = 30_000;
/** For each handler, the number of checks that it has outlasted. */
const waiting = new Map<Waiting, number>();
/** The timer must not inherit, and keep alive, the async context of the handler that happens to start it. */
const neutral = new AsyncResource("stalls");
let timer: NodeJS.Timeout | undefined;

export function startWaiting(handler: Waiting): void {
  waiting.set(handler, 0);
  if (timer) return;
  timer = neutral.runInAsyncScope(() => setInterval(check, CHECK_EVERY_MS).unref());
  process.on("beforeExit", failNewest);
}

export function stopWaiting(handler: Waiting): void {
  waiting.delete(handler);
}

/** Settles as `work` does, or rejects with the complaint once nothing is left that could settle it. */
export async function unlessStalled<Result>(
  complaint: string,
  work: () => Result | PromiseLike<Result>,
): Promise<Result> {
  const handler: Waiting = { complaint: () => complaint, fail: () => undefined };
  startWaiting(handler);
  try {
    return await new Promise<Result>((resolve, reject) => {
      handler.fail = reject;
      Promise.resolve(work()).then(resolve, reject);
    });
  } finally {
    stopWaiting(handler);
  }
}

/** The older ones may only be waiting for the newest. */
function failNewest(): void {
  const handler = [...waiting.keys()].pop();
  if (!handler) return;
  waiting.delete(handler);
  setImmediate(() => handler.fail(new Stall(`${handler.complaint()}, so the build could not go on.`)));
}

/** Slow is not stuck, so where something keeps the process alive this only says who is being waited for. */
function check(): void {
  let newestSlow: Waiting | undefined;
  for (const [handler, checks] of waiting) {
    waiting.set(handler, checks + 1);
    if (checks === 1) newestSlow = handler;
  }
  if (newestSlow) console.warn(`${newestSlow.complaint()} in ${CHECK_EVERY_MS / 1000} seconds. Still waiting.`);
  if (waiting.size > 0 || !timer) return;
  clearInterval(timer);
  timer = undefined;
  process.off("beforeExit", failNewest);
}
