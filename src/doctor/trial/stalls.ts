// Notices a build that will not go on, and whom it is waiting for.
import { Worker } from "worker_threads";
import type { Observation, Site } from "../protocol";
import type { Member } from "./cast";
import { blame, contextActor, pulse, runningActor, siteFor } from "./cast";
import { currentSites } from "./frames";
import { end, layout, plan } from "./journal";
import { observe } from "./observe";
import type { Orders } from "./watchdog";

interface Wait {
  member: Member;
  api: string;
  /** Completes "It did not …". */
  duty: string;
  site?: Site;
}

/** Minimizers, loaders and webpack itself do long work in a large project. */
const PATIENCE_WITH_WORK = 10;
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

const isPlainPlugin = (member?: Member): boolean => member?.kind === "plugin" && !member.isMinimizer;

function giveUp(member: Member | undefined, observation: Omit<Observation, "status">): never {
  if (!isBuilding) {
    const message = `The config never finished loading. ${observation.message} Check that it builds with webpack itself.`;
    return end({ type: "cannotRun", message });
  }
  if (!member) return end({ type: "failure", failure: { message: observation.message, isInternal: true } });
  observe(member, { ...observation, status: "broken" });
  return end();
}

/** For when the event loop has run dry. */
export function reportDeadEnd(): never {
  const { member, api = "a hook", duty = "go on", site } = newestWait() ?? {};
  const advice = member?.lastProbe ?? { api, replacement: `code that will ${duty} on every path` };
  return giveUp(member, { ...advice, kind: "crash", message: `It hangs: it does not ${duty}.`, site });
}

export function watchForStalls(): void {
  const beat = new Int32Array(new SharedArrayBuffer(4));
  let [steps, quietSeconds, cpu] = [pulse[0], 0, process.cpuUsage()];
  setInterval(() => {
    beat[0]++;
    const { user, system } = process.cpuUsage(cpu);
    const isWorking = (user + system) / 1000 > CHECK_MS / 10 || hasSubprocess();
    const wait = newestWait();
    const isPatient = isBuilding && (isWorking || wait?.member.isMinimizer);
    quietSeconds = steps === pulse[0] ? quietSeconds + CHECK_MS / 1000 / (isPatient ? PATIENCE_WITH_WORK : 1) : 0;
    [steps, cpu] = [pulse[0], process.cpuUsage()];
    if (quietSeconds < timeoutSeconds) return;
    const { member, api = "a hook", duty = "go on", site } = wait ?? {};
    const message = `It hangs: it did not ${duty} within ${timeoutSeconds} s.`;
    giveUp(member, { kind: "timeout", api, replacement: RAISE_TIMEOUT, message, site });
  }, CHECK_MS).unref();

  // No timer fires while code is stuck in a loop, so another thread interrupts it and calls this.
  const interrupt = "webpack-plugin-bridge.interrupt";
  Reflect.set(globalThis, Symbol.for(interrupt), reportBlock);
  const workerData: Orders = {
    beat,
    pulse,
    interrupt,
    timeoutSeconds,
    patience: PATIENCE_WITH_WORK,
    journal: layout.journal,
    parent: process.ppid,
  };
  new Worker(require.resolve("./watchdog"), { workerData, execArgv: [] }).on("error", () => undefined).unref();
}

function reportBlock(seconds: number): void {
  const sites = currentSites();
  const member = blame(sites, contextActor(), runningActor() !== undefined);
  const isImpatient = isPlainPlugin(member) || (!isBuilding && seconds >= timeoutSeconds * 2);
  if (!isImpatient && seconds < timeoutSeconds * PATIENCE_WITH_WORK) return;
  const message = `It hangs: it blocked the process for ${timeoutSeconds} s.`;
  const site = member && siteFor(member, sites);
  giveUp(member, { kind: "timeout", api: "blocking code", replacement: RAISE_TIMEOUT, message, site });
}

function hasSubprocess(): boolean {
  const handles = (process as { _getActiveHandles?: () => object[] })._getActiveHandles?.() ?? [];
  return handles.some((handle) => handle.constructor?.name === "ChildProcess");
}
