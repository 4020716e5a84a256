// A thread that acts when the main one is stuck, or when the command has gone.
import { appendFileSync, readFileSync } from "fs";
import { workerData } from "worker_threads";
import type { Actor, Event } from "../protocol";

export interface Orders {
  /** The first item of each changes while the main thread is alive. */
  beat: Int32Array;
  pulse: Int32Array;
  /** The key of the global symbol under which the main thread has left a function to call. */
  interrupt: string;
  timeoutSeconds: number;
  patience: number;
  journal: string;
  parent: number;
}

const { beat, pulse, interrupt, timeoutSeconds, patience, journal, parent } = workerData as Orders;
const CHECK_SECONDS = Math.min(0.5, timeoutSeconds / 4);
let [signs, stuckSeconds, nextInterrupt, unanswered] = [0, 0, timeoutSeconds, 0];

setInterval(() => {
  if (!isAlive(parent)) process.kill(process.platform === "win32" ? process.pid : -process.pid, "SIGKILL");
  const now = Atomics.load(beat, 0) + Atomics.load(pulse, 0);
  if (now !== signs) {
    [signs, stuckSeconds, nextInterrupt, unanswered] = [now, 0, timeoutSeconds, 0];
    return;
  }
  stuckSeconds += CHECK_SECONDS;
  if (unanswered > 0 && (unanswered += CHECK_SECONDS) > 3) reportBlockingCall();
  if (stuckSeconds >= nextInterrupt && unanswered === 0) interruptMainThread();
}, CHECK_SECONDS * 1000);

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0) ?? true;
  } catch {
    return false;
  }
}

function interruptMainThread(): void {
  nextInterrupt += timeoutSeconds;
  unanswered = CHECK_SECONDS;
  try {
    const { Session } = require("inspector") as typeof import("inspector");
    const session = new Session() as InstanceType<typeof Session> & { connectToMainThread(): void };
    session.connectToMainThread();
    const expression = `globalThis[Symbol.for(${JSON.stringify(interrupt)})](${stuckSeconds})`;
    session.post("Runtime.evaluate", { expression }, () => {
      unanswered = 0;
      session.disconnect();
    });
  } catch {
    // Without an inspector, the interrupt goes unanswered.
  }
}

/** A call such as execSync cannot be interrupted, so all that is known is whose handler made it. */
function reportBlockingCall(): void {
  const events = readFileSync(journal, "utf8").split("\n").slice(0, -1);
  const actors = events.map((line) => JSON.parse(line) as Event).flatMap((e) => (e.type === "actor" ? e.actor : []));
  const actor = actors[Atomics.load(pulse, 1) - 1] as Actor | undefined;
  if (actor?.kind !== "plugin" && stuckSeconds < timeoutSeconds * patience) return;

  const message = `It hangs: it blocked the process for ${timeoutSeconds} s.`;
  const advice = { api: "a blocking call", replacement: "a call that returns; if it is only slow, raise --timeout" };
  const event: Event = actor
    ? {
        type: "observation",
        id: actor.id,
        observation: { kind: "timeout", status: "broken", message, site: actor.site, ...advice },
      }
    : { type: "failure", failure: { message, isInternal: true } };
  appendFileSync(journal, `${JSON.stringify(event)}\n${JSON.stringify({ type: "end" })}\n`);
  process.kill(process.pid, "SIGKILL");
}
