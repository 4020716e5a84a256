import { unlessStalled } from "../../support/stalls";
import { NAME } from "./options";

/** Settles as `work` does, or as `onTimeout` does once the time is up. */
export async function within<Value>(
  milliseconds: number,
  work: Promise<Value>,
  onTimeout: () => Value,
): Promise<Value> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise((resolve) => (timer = setTimeout(resolve, milliseconds)));
  try {
    return await Promise.race([work, timeUp.then(onTimeout)]);
  } finally {
    if (timer) clearTimeout(timer);
  }
}

/** Waits for a callback. Without a timeout it fails only once nothing is left that could settle it. */
export async function inTime(
  callback: "done" | "failed",
  timeout: number | undefined,
  call: Promise<unknown>,
  onTimeout?: () => void,
): Promise<void> {
  if (timeout === undefined) {
    await unlessStalled(`${NAME}: the ${callback} callback has not settled its promise`, () => call);
    return;
  }
  await within(timeout, call, () => {
    onTimeout?.();
    throw new Error(
      `The ${callback} callback timed out after ${timeout} ms. Raise the timeout option if it needs longer.`,
    );
  });
}
