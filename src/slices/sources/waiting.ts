export type Limiter = <Result>(task: () => Promise<Result>) => Promise<Result>;

/** Runs at most `size` tasks at once, in the order they came. */
export function createLimiter(size: number): Limiter {
  const queue = new Set<() => void>();
  let running = 0;
  return async (task) => {
    if (running < size) running++;
    else await new Promise<void>((resolve) => queue.add(resolve));
    try {
      return await task();
    } finally {
      const [next] = queue;
      // The place is handed over, or a newcomer could take it as well.
      if (queue.delete(next)) next();
      else running--;
    }
  };
}

export const sleep = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

export class Timeout extends Error {
  constructor(milliseconds: number) {
    super(`timed out after ${milliseconds} ms. The option "timeout" allows more.`);
  }
}

export function withinTime<Result>(milliseconds: number, work: PromiseLike<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Timeout(milliseconds)), milliseconds);
    void Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
