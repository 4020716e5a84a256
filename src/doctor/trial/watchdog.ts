// A thread that acts when the main one is stuck, or when the command has gone.
import { appendFileSync, readFileSync } from "fs";
import { workerData } from "worker_threads";
import type { Subject, Event } from "../protocol";

export interface WatchdogData {
  /** The first item of each changes while the main thread is alive. */
  heartbeat: Int32Array;
  progress: Int32Array;
  /** The key of the global symbol under which the main thread has left a function to call. */
  interrupt: string;
  timeoutSeconds: number;
  patience: number;
  journal: string;
  parent: number;
}

const { heartbeat, progress, interrupt, timeoutSeconds, patience, journal, parent } = workerData as WatchdogData;
const CHECK_SECONDS = Math.min(0.5, timeoutSeconds / 4);
let [signs, stuckSeconds, nextInterrupt, unanswered] = [0, 0, timeoutSeconds, 0];

setInterval(() => {
  if (!isAlive(parent)) process.kill(process.platform === "win32" ? process.pid : -process.pid, "SIGKILL");
  const now = Atomics.load(heartbeat, 0) + Atomics.load(progress, 0);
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
  const subjects = events
    .map((line) => JSON.parse(line) as Event)
    .flatMap((e) => (e.type === "subject" ? e.subject : []));
  const subject = subjects[Atomics.load(progress, 1) - 1] as Subject | undefined;
  if (subject?.kind !== "plugin" && stuckSeconds < timeoutSeconds * patience) return;

  const message = `It hangs: it blocked the process for ${timeoutSeconds} s.`;
  const advice = { api: "a blocking call", replacement: "a call that returns; if it is only slow, raise --timeout" };
  const event: Event = subject
    ? {
        type: "observation",
        id: subject.id,
        observation: { kind: "timeout", status: "broken", message, site: subject.site, ...advice },
      }
    : { type: "failure", failure: { message, isInternal: true } };
  appendFileSync(journal, `${JSON.stringify(event)}\n${JSON.stringify({ type: "end" })}\n`);
  process.kill(process.pid, "SIGKILL");
}
