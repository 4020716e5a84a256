// Which plugins got to do anything. One that only waits for a watcher, or for a hook that is gone, did not.
import { send } from "../trial/journal";
import type { Tracked } from "./running-plugin";

/** The hooks that a plugin taps to get at other hooks. */
const SET_UP = /^compiler\.hooks\.((this)?compilation|(normal|context)ModuleFactory)$/i;
const reported = new Set<string>();

function report(id: string, state: "tapped" | "ran"): void {
  if (reported.has(state + id)) return;
  reported.add(state + id);
  send({ type: "handler", id, state });
}

/** Returns what to call when the handler runs. */
export function followRuns({ id }: Tracked, api: string): () => void {
  let isNoted = SET_UP.test(api);
  if (!isNoted) report(id, "tapped");
  return () => {
    if (!isNoted) report(id, "ran");
    isNoted = true;
  };
}
