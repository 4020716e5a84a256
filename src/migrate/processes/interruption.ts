const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export class Interrupted extends Error {}

/** Turns Ctrl-C and its kin into a request to stop, in the shape of an AbortSignal, which Node 14 lacks. */
export class Interruption {
  aborted = false;
  private readonly listeners = new Set<() => void>();
  private readonly abort = (): void => {
    this.aborted = true;
    for (const listener of this.listeners) listener();
  };

  /** Returns the function that gives the signals their usual meaning back. */
  listen(): () => void {
    for (const signal of SIGNALS) process.on(signal, this.abort);
    return () => SIGNALS.forEach((signal) => process.off(signal, this.abort));
  }

  addEventListener(_event: "abort", listener: () => void): void {
    this.listeners.add(listener);
  }

  removeEventListener(_event: "abort", listener: () => void): void {
    this.listeners.delete(listener);
  }

  /** A signal that came during synchronous work is heard only after a whole turn of the event loop. */
  async check(): Promise<void> {
    for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => setImmediate(resolve));
    if (this.aborted) throw new Interrupted();
  }
}
