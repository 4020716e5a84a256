/** Prints a message if the process runs out of work, unless the returned function is called before. */
export function warnAtExit(message: string): () => void {
  const warn = (): void => console.warn(message);
  process.once("beforeExit", warn);
  return () => void process.removeListener("beforeExit", warn);
}
