// An AsyncLocalStorage slows all async work in the process, webpack's too. Most plugins start none of their own until
// `emit`, so it is turned off between their handlers for as long as nothing has had to inherit a value.
import { AsyncLocalStorage, createHook } from "async_hooks";

const IDLE_MS = 20;

export class RestingStorage<Value> {
  private readonly storage = new AsyncLocalStorage<Value | undefined>();
  private state: "off" | "on" | "needed" = "off";
  private readonly heirs = createHook({
    init: () => {
      if (this.get() === undefined) return;
      this.state = "needed";
      this.heirs.disable();
    },
  });

  get(): Value | undefined {
    return this.storage.getStore();
  }

  run<Result>(value: Value | undefined, work: () => Result): Result {
    if (this.state === "off") {
      if (value === undefined) return work();
      this.turnOn();
    }
    return this.storage.run(value, work);
  }

  /** For the rest of the current `run`. */
  switchTo(value: Value | undefined): void {
    this.storage.enterWith(value);
  }

  private turnOn(): void {
    this.state = "on";
    this.heirs.enable();
    setTimeout(() => {
      if (this.state === "needed") return;
      this.state = "off";
      this.heirs.disable();
      this.storage.disable();
    }, IDLE_MS).unref();
  }
}
