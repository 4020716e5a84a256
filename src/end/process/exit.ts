// The ways in which this process ends by itself.
type ExitListener = (code: number) => void;

const listeners = new Set<ExitListener>();

function tell(code: number): void {
  for (const listener of [...listeners]) listener(code);
}

/** On `process.exit()`, a crash or the end of all work. Nothing async runs after it. Returns the way to cancel. */
export function onExit(listener: ExitListener): () => void {
  if (listeners.size === 0) process.on("exit", tell);
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) process.removeListener("exit", tell);
  };
}

/** For an exit listener, which has the last word even after `process.exit(0)`. Another failure's code is kept. */
export function exitAsFailed(code = 1): void {
  if (!Number(process.exitCode)) process.exitCode = code;
}

/** Calls `listener` if the process runs out of work, unless the returned function is called first. */
export function beforeExit(listener: () => void): () => void {
  process.once("beforeExit", listener);
  return () => void process.removeListener("beforeExit", listener);
}
