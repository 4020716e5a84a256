// A trial's plan and its line to the command. Writes are synchronous, so they outlive a plugin that ends the process.
import { openSync, readFileSync, writeSync } from "fs";
import type { InstalledWebpack } from "../../../compat";
import type { Event, Plan } from "../protocol";
import { PLAN_FILE } from "../protocol";
import { temporaryPaths } from "../temporary-paths";

export const plan = JSON.parse(readFileSync(process.env[PLAN_FILE] as string, "utf8")) as Plan;
export const temporary = temporaryPaths(plan.scratch);
/** Where the old API still works, the doctor can only note who uses it. */
export let isForecast = plan.project.webpack.hasOldApi;

/** A command's process learns which webpack it has only when it loads one. */
export function useWebpack(webpack: InstalledWebpack): void {
  plan.project.webpack = webpack;
  isForecast = webpack.hasOldApi;
}

/** Whether webpack 5 runs with the bridge, as it does for a command. */
export const isBridged = (): boolean => Boolean(plan.command) && !isForecast;

const journal = openSync(temporary.journal, "a");
const kill = process.kill.bind(process);

export function send(event: Event): void {
  writeSync(journal, `${JSON.stringify(event)}\n`);
}

/** No `exit` listener runs, since a plugin's may hang or throw. */
export function end(last?: Event): never {
  if (last) send(last);
  send({ type: "end" });
  kill(process.pid, "SIGKILL");
  for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
}
