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
