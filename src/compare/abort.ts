import { CannotRun } from "../../support/cannot-run";
import type { Abort } from "./result";

export class Aborted extends CannotRun {
  override name = "AbortError";

  constructor() {
    super("The comparison was interrupted.");
  }
}

/** Lets signals and timers through during long synchronous work, and ends it when asked to. */
export async function checkpoint(signal: Abort | undefined): Promise<void> {
  await new Promise((resolve) => setImmediate(resolve));
  if (signal?.aborted) throw new Aborted();
}

/** Calls `stop` if the signal comes during the work. */
export async function stoppable<Value>(
  signal: Abort | undefined,
  stop: () => void,
  work: () => Promise<Value>,
): Promise<Value> {
  if (signal?.aborted) stop();
  signal?.addEventListener("abort", stop);
  try {
    return await work();
  } finally {
    signal?.removeEventListener("abort", stop);
    await checkpoint(signal);
  }
}
