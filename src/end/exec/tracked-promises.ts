type Failure = { reason: unknown } | undefined;

/** A promise that knows whether anyone has awaited it or attached a handler. So do those that are chained to it. */
class Tracked<Value> extends Promise<Value> {
  isHandled = false;
  owner?: TrackedPromises;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  override then<Fulfilled = Value, Rejected = never>(
    onFulfilled?: ((value: Value) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.isHandled = true;
    const next = super.then(onFulfilled, onRejected);
    return this.owner?.track(next) ?? next;
  }
}

/** The promises that a deploy was given. A forgotten `await` or `return` must not turn a failure into a success. */
export class TrackedPromises {
  private readonly all: { given: Tracked<unknown>; outcome: Promise<Failure> }[] = [];
  private isOver = false;

  track<Value>(promise: Promise<Value>): Promise<Value> {
    if (this.isOver) return promise;
    const given = new Tracked<Value>((resolve) => resolve(promise));
    const outcome = given.then(
      () => undefined,
      (reason) => ({ reason }),
    );
    this.all.push({ given, outcome });
    return Object.assign(given, { isHandled: false, owner: this });
  }

  /** Waits for them all, and rejects as the first does that fails with no handler. */
  async settled(): Promise<void> {
    for (const { given, outcome } of this.all) {
      const failure = await outcome;
      // Lets an async function start its next program, and Node report a rejection that it has dropped.
      await new Promise(setImmediate);
      if (failure && !given.isHandled) throw failure.reason;
    }
    this.isOver = true;
  }
}
