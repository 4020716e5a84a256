/** Calls `listener` if the process runs out of work, unless the returned function is called first. */
export function beforeExit(listener: () => void): () => void {
  process.once("beforeExit", listener);
  return () => void process.removeListener("beforeExit", listener);
}
