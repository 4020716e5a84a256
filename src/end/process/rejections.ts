// `files.forEach(async (file) => await build.exec(…))` hands a program's failure to a promise that nobody holds. Only
// Node's report of an unhandled rejection tells of it. Any other rejection is left to be what it would have been.
type Claim = (reason: unknown) => void;

/** Listening keeps a rejection from ending the process, so all copies of this package must share one listener. */
const SHARED = Symbol.for("webpack-plugin-bridge.rejections");

const shared = ((globalThis as { [SHARED]?: ReturnType<typeof createShared> })[SHARED] ??= createShared());

function createShared(): { owners: WeakMap<object, Claim>; suspects: Set<Claim>; holds: number; listener: Claim } {
  return { owners: new WeakMap(), suspects: new Set(), holds: 0, listener };
}

function listener(reason: unknown): void {
  const { cause } = Object(reason) as { cause?: object };
  const owner = shared.owners.get(reason as object) ?? (cause && shared.owners.get(cause));
  if (owner) return owner(reason);
  if (process.listenerCount("unhandledRejection") > 1) return;
  for (const claim of shared.suspects) claim(reason);
  if (shared.suspects.size > 0) return;
  process.removeListener("unhandledRejection", listener);
  // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- it goes back to Node as it came
  void Promise.reject(reason);
}

/** Follows the errors of one deploy's programs. It listens only once there is one. */
export class UnhandledRejections {
  private isHolding = false;

  constructor(private readonly claim: Claim) {}

  /** While the deploy runs, a rejection that would end the process counts too: it may be this error in other words. */
  follow(error: object, isRunning: boolean): void {
    shared.owners.set(error, this.claim);
    if (isRunning) shared.suspects.add(this.claim);
    if (!this.isHolding) shared.holds++;
    this.isHolding = true;
    if (!process.listeners("unhandledRejection").includes(shared.listener)) {
      process.on("unhandledRejection", shared.listener);
    }
  }

  /** After a deploy that has succeeded. A `finally` block may still be holding one of its errors back. */
  followOwnOnly(): void {
    shared.suspects.delete(this.claim);
  }

  /** After a deploy that has failed, once what is under way has been reported. */
  async stop(): Promise<void> {
    await new Promise(setImmediate);
    this.followOwnOnly();
    if (this.isHolding && --shared.holds === 0) process.removeListener("unhandledRejection", shared.listener);
    this.isHolding = false;
  }
}
