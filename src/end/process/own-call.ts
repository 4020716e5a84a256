let count = 0;

/** Calls a function, and can later tell whether the code that is running is part of it, also after an `await`. */
export class OwnCall {
  private readonly name = `endWebpackPluginDeploy${++count}_`;

  run(work: () => unknown): Promise<void> {
    const call = async (): Promise<void> => void (await work());
    return Object.defineProperty(call, "name", { value: this.name })();
  }

  /** V8's stack traces go on through the functions that await the running one. A timer's callback has none. */
  isOnStack(): boolean {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = Infinity;
    const { stack = "" } = new Error();
    Error.stackTraceLimit = limit;
    return stack.includes(this.name);
  }
}
