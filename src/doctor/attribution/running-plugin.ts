// The subjects of a trial, and which of them a piece of running code belongs to.
import { AsyncLocalStorage } from "async_hooks";
import { basename } from "path";
import type { Subject, Advice, Site } from "../protocol";
import { plan, send } from "../trial/journal";
import { packageOrFileOf, originOf } from "./packages";

export interface Tracked extends Subject {
  /** The packages and files from which it has tapped hooks. */
  tapsFrom: Set<string>;
  isMinimizer?: boolean;
  /** A loader sees the old API only when its package came through requireLegacy. */
  bringsLoader?: boolean;
  lastProbe?: Advice;
}

const subjects = new Map<string, Tracked>();
const context = new AsyncLocalStorage<Tracked | undefined>();
/** For the watchdog's thread: a count of steps taken, and the running subject's place among the subjects, from 1. */
export const progress = new Int32Array(new SharedArrayBuffer(8));
let running: Tracked | undefined;
const places = new Map<Tracked | undefined, number>();

export function track(subject: Subject): Tracked {
  if (!subjects.has(subject.id)) {
    const added = { ...subject, tapsFrom: new Set<string>() };
    subjects.set(subject.id, added);
    places.set(added, subjects.size);
    send({ type: "subject", subject });
  }
  return subjects.get(subject.id) as Tracked;
}

export const allTracked = (): Tracked[] => [...subjects.values()];

/** Whose work this is, through timers and promises. It may have passed into webpack, so a stack is better. */
export const contextSubject = (): Tracked | undefined => context.getStore();
/** Whose handler is on the stack. */
export const runningSubject = (): Tracked | undefined => running;

export function attributeTo<Result>(subject: Tracked | undefined, work: () => Result): Result {
  progress[0]++;
  if (subject === running && subject === context.getStore()) return work();
  const before = running;
  progress[1] = places.get((running = subject)) ?? 0;
  try {
    return context.run(subject, work);
  } finally {
    progress[1] = places.get((running = before)) ?? 0;
  }
}

const isDefinedIn = ({ site, isBuiltIn }: Tracked, file: string): boolean =>
  site !== undefined && !isBuiltIn && packageOrFileOf(site.file) === packageOrFileOf(file);

const owns = (subject: Tracked, file: string): boolean =>
  isDefinedIn(subject, file) || subject.tapsFrom.has(packageOrFileOf(file));

/** Plugins are tracked first, so a plugin answers for the loader that it brings. */
export const subjectDefinedIn = (file: string): Tracked | undefined =>
  allTracked().find((subject) => isDefinedIn(subject, file));

/** Whose code a stack is. `active` is the subject at work; `isOnStack` tells that its handler was running. */
export function blame(sites: Site[], active: Tracked | undefined, isOnStack: boolean): Tracked | undefined {
  if (sites.length === 0) return isOnStack ? active : undefined;
  for (const { file } of sites) {
    if (active && owns(active, file)) return active;
    // The config also holds callbacks that belong to no plugin that it defines.
    const definer = plan.project.configs.includes(file) ? undefined : subjectDefinedIn(file);
    if (definer) return definer;
  }
  return active;
}

/** Stands for code that is no plugin's or loader's, such as a function in the config. */
export function otherCodeAt({ file }: Site): Tracked {
  const origin = originOf(file);
  const name = origin.package ?? (plan.command ? basename(file) : "the config");
  return track({ id: `code ${name}`, kind: origin.package || plan.command ? "build" : "option", name, ...origin });
}

/** The innermost place in the subject's own code, or else the innermost of all. */
export function siteFor(subject: Tracked, sites: Site[]): Site | undefined {
  return sites.find(({ file }) => owns(subject, file)) ?? sites[0];
}
