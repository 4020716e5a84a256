// Listening for a signal replaces its default, which is to end the process. So this listens only during a deploy, and
// raises the signal again afterwards unless someone else, such as webpack-cli, has taken charge of it.
import { constants } from "os";

/** Must not reject, and must end within a few seconds. */
type CleanUp = (signal: NodeJS.Signals) => Promise<void>;

const SIGNALS: NodeJS.Signals[] = [
  "SIGINT",
  "SIGTERM",
  "SIGHUP",
  process.platform === "win32" ? "SIGBREAK" : "SIGQUIT",
];
/** A program that handles one of the others may mean something else by it, such as a reload. */
const ALWAYS_STOP: NodeJS.Signals[] = ["SIGINT", "SIGTERM"];
/** Registered, so that two copies of this package do not each leave the signal to the other. */
const OURS = Symbol.for("webpack-plugin-bridge.signal-listener");

const cleanUps = new Set<CleanUp>();
let cleaning: Promise<void> | undefined;

/** What a shell reports for a process that a signal has ended. */
export const exitCodeFor = (signal: NodeJS.Signals): number =>
  128 + (constants.signals as Record<string, number>)[signal];

/** Resolves once every deploy has cleaned up after a signal, and at once if there was none. */
export const afterCleanUp = (): Promise<void> => cleaning ?? Promise.resolve();

/** Returns the way to stop listening. */
export function onStopSignal(cleanUp: CleanUp): () => Promise<void> {
  cleanUps.add(cleanUp);
  for (const signal of SIGNALS) {
    if (!process.listeners(signal).includes(listener)) process.prependListener(signal, listener);
  }
  return async () => {
    cleanUps.delete(cleanUp);
    // A signal that came during synchronous work is lost, unless the event loop gets to deliver it.
    await new Promise((resolve) => setImmediate(setImmediate, resolve));
    if (cleanUps.size === 0 && !cleaning) stopListening();
  };
}

const listener = Object.assign(
  (signal: NodeJS.Signals): void => {
    // One Ctrl-C often arrives twice, from the terminal and from npm.
    if (cleaning) return;
    const isHandled = countHandlers(signal) > 0;
    if (isHandled && !ALWAYS_STOP.includes(signal)) return;
    cleaning = Promise.all(Array.from(cleanUps, (cleanUp) => cleanUp(signal))).then(() => {
      cleaning = undefined;
      if (!isHandled) raise(signal);
    });
  },
  { [OURS]: true },
);

/** Those of the widely used package signal-exit do not count, since they act only when nobody else listens. */
function countHandlers(signal: NodeJS.Signals): number {
  const registries = [
    Reflect.get(process, "__signal_exit_emitter__"),
    Reflect.get(globalThis, Symbol.for("signal-exit emitter")),
  ] as ({ count?: number } | undefined)[];
  const passive = registries.reduce((sum, registry) => sum + (registry?.count ?? 0), 0);
  return process.listeners(signal).filter((candidate) => !(OURS in candidate)).length - passive;
}

function raise(signal: NodeJS.Signals): void {
  stopListening();
  try {
    process.kill(process.pid, signal);
  } catch {
    // Windows can receive more signals than it can send.
    process.exit(exitCodeFor(signal));
  }
}

function stopListening(): void {
  for (const signal of SIGNALS) process.removeListener(signal, listener);
}
