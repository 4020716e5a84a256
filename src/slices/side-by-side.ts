/**
 * Maps the items in turn, and starts the next early only while the last is waiting for something, such as a load.
 * Starting all at once would keep more of them in memory, which costs time.
 */
export async function mapSideBySide<Item, Result>(
  items: Item[],
  atOnce: number,
  task: (item: Item) => Result | Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const running = new Set<Promise<void>>();
  for (const [index, item] of items.entries()) {
    if (running.size >= atOnce) await Promise.race(running);
    const started = task(item);
    if (!(started instanceof Promise)) {
      results[index] = started;
      continue;
    }
    const run: Promise<void> = started.then((result) => {
      results[index] = result;
      running.delete(run);
    });
    running.add(run);
    await endOrWait(run);
  }
  await Promise.all(running);
  return results;
}

/** The event loop turns only once the work has nothing left to do but wait. */
function endOrWait(work: Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const turn = setImmediate(resolve);
    work.then(() => resolve(clearImmediate(turn)), reject);
  });
}
