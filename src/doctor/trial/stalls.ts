// Notices a build that will not go on, and whom it is waiting for.
import { Worker } from "worker_threads";
import type { Tracked } from "../attribution/running-plugin";
import { blame, contextSubject, progress, runningSubject, siteFor } from "../attribution/running-plugin";
import { currentSites } from "../attribution/stack-frames";
import type { Observation, Site } from "../protocol";
import { PATIENCE_WITH_WORK } from "../protocol";
import { end, temporary, plan } from "./journal";
import { observe } from "./observe";
import { isAnyStopped, isStopped, stop } from "./recovery";
import type { WatchdogData } from "./watchdog";

interface Wait {
  subject: Tracked;
  api: string;
  /** Completes "It did not …". */
  duty: string;
  site?: Site;
  /** Lets the build go on as if the handler had finished. */
  release?(): void;
}

const SECONDS_AFTER_CRASH = 3;
const { timeoutSeconds } = plan.request;
const CHECK_MS = Math.min(500, timeoutSeconds * 250);
const RAISE_TIMEOUT = "a handler that finishes; if it is only slow, raise --timeout";
const waits = new Map<unknown, Wait>();
let isBuilding = false;

export function startWaiting(key: unknown, wait: Wait): void {
  waits.delete(key);
  waits.set(key, wait);
}

export const stopWaiting = (key: unknown): boolean => waits.delete(key);

export function noteBuildStart(): void {
  isBuilding = true;
}

/** The older ones may only be waiting for the newest. */
const newestWait = (): Wait | undefined => [...waits.values()].pop();

const isPlainPlugin = (subject?: Tracked): boolean => subject?.kind === "plugin" && !subject.isMinimizer;

/** For a plugin that was stopped, whose handlers will never finish. */
export function releaseWaitsFor(subject: Tracked): void {
  for (const [key, wait] of waits) {
    if (wait.subject === subject) setImmediate(() => stopWaiting(key) && wait.release?.());
  }
}

function giveUp(subject: Tracked | undefined, observation: Omit<Observation, "status">): void {
  // What the build waits for may be the work of a plugin that crashed. If not, it will hang again.
  if (isAnyStopped() && (!subject || isStopped(subject) || !subject.lastProbe)) return end();
  if (!isBuilding) {
    const message = `The config never finished loading. ${observation.message} Check that it builds with webpack itself.`;
    return end({ type: "cannotRun", message });
  }
  if (!subject) return end({ type: "failure", failure: { message: observation.message, isInternal: true } });
  observe(subject, { ...observation, status: "broken" });
  if (observation.kind === "crash" && newestWait()?.release && stop(subject)) releaseWaitsFor(subject);
  else end();
}

/** For when the event loop has run dry. */
export function reportDeadEnd(): void {
  const { subject, api = "a hook", duty = "go on", site } = newestWait() ?? {};
  const advice = subject?.lastProbe ?? { api, replacement: `code that will ${duty} on every path` };
  return giveUp(subject, { ...advice, kind: "crash", message: `It hangs: it does not ${duty}.`, site });
}

export function watchForStalls(): void {
  const heartbeat = new Int32Array(new SharedArrayBuffer(4));
  let [steps, quietSeconds, cpu] = [progress[0], 0, process.cpuUsage()];
  setInterval(() => {
    heartbeat[0]++;
    const { user, system } = process.cpuUsage(cpu);
    const isWorking = (user + system) / 1000 > CHECK_MS / 10 || hasSubprocess();
    const wait = newestWait();
    const isPatient = isBuilding && (isWorking || wait?.subject.isMinimizer);
    quietSeconds = steps === progress[0] ? quietSeconds + CHECK_MS / 1000 / (isPatient ? PATIENCE_WITH_WORK : 1) : 0;
    [steps, cpu] = [progress[0], process.cpuUsage()];
    if (quietSeconds < (isAnyStopped() ? Math.min(timeoutSeconds, SECONDS_AFTER_CRASH) : timeoutSeconds)) return;
    const { subject, api = "a hook", duty = "go on", site } = wait ?? {};
    const message = `It hangs: it did not ${duty} within ${timeoutSeconds} s.`;
    giveUp(subject, { kind: "timeout", api, replacement: RAISE_TIMEOUT, message, site });
  }, CHECK_MS).unref();

  // No timer fires while code is stuck in a loop, so another thread interrupts it and calls this.
  const interrupt = "webpack-plugin-bridge.interrupt";
  Reflect.set(globalThis, Symbol.for(interrupt), reportBlock);
  const workerData: WatchdogData = {
    heartbeat,
    progress,
    interrupt,
    timeoutSeconds,
    patience: PATIENCE_WITH_WORK,
    journal: temporary.journal,
    parent: process.ppid,
  };
  new Worker(require.resolve("./watchdog"), { workerData, execArgv: [] }).on("error", () => undefined).unref();
}

function reportBlock(seconds: number): void {
  const sites = currentSites();
  const subject = blame(sites, contextSubject(), runningSubject() !== undefined);
  const isImpatient = isPlainPlugin(subject) || (!isBuilding && seconds >= timeoutSeconds * 2);
  if (!isImpatient && seconds < timeoutSeconds * PATIENCE_WITH_WORK) return;
  const message = `It hangs: it blocked the process for ${timeoutSeconds} s.`;
  const site = subject && siteFor(subject, sites);
  giveUp(subject, { kind: "timeout", api: "blocking code", replacement: RAISE_TIMEOUT, message, site });
}

function hasSubprocess(): boolean {
  const handles = (process as { _getActiveHandles?: () => object[] })._getActiveHandles?.() ?? [];
  return handles.some((handle) => handle.constructor?.name === "ChildProcess");
}
