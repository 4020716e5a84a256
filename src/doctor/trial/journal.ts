// A trial's plan and its line to the command. Writes are synchronous, so they outlive a plugin that ends the process.
import { openSync, readFileSync, writeSync } from "fs";
import type { Event, Plan } from "../protocol";
import { layoutOf } from "./layout";

export const plan = JSON.parse(readFileSync(process.argv[2], "utf8")) as Plan;
export const layout = layoutOf(plan.scratch);
export const isForecast = plan.project.webpack.major === 4;

const journal = openSync(layout.journal, "a");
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
