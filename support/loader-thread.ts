// From 18.19 on, Node runs `--loader` hooks, such as Yarn's, in a thread that also loads each preload.
import { isMainThread, parentPort } from "worker_threads";

const START_UP_MS = 5000;

/**
 * Node can hang for good if that thread's event loop runs empty while V8 optimizes code in the background, which a
 * preload makes likely (https://github.com/nodejs/node/issues/54918). The timer does not keep the process alive.
 */
export function preventLoaderThreadDeadlock(): void {
  const isLoaderThread = !isMainThread && !parentPort && parseInt(process.versions.node, 10) >= 18;
  if (isLoaderThread) setTimeout(() => undefined, START_UP_MS);
}
