// The actors of a trial, and which of them a piece of running code belongs to.
import { AsyncLocalStorage } from "async_hooks";
import type { Actor, Advice, Site } from "../protocol";
import { plan, send } from "./journal";
import { homeOf, originOf } from "./packages";

export interface Member extends Actor {
  /** The packages and files from which it has tapped hooks. */
  adopted: Set<string>;
  isMinimizer?: boolean;
  /** A loader sees the old API only when its package came through requireLegacy. */
  bringsLoader?: boolean;
  lastProbe?: Advice;
}

const members = new Map<string, Member>();
const context = new AsyncLocalStorage<Member | undefined>();
/** For the watchdog's thread: a count of steps taken, and the running actor's place in the cast, from 1. */
export const pulse = new Int32Array(new SharedArrayBuffer(8));
let running: Member | undefined;
const places = new Map<Member | undefined, number>();

export function enlist(actor: Actor): Member {
  if (!members.has(actor.id)) {
    const member = { ...actor, adopted: new Set<string>() };
    members.set(actor.id, member);
    places.set(member, members.size);
    send({ type: "actor", actor });
  }
  return members.get(actor.id) as Member;
}

export const cast = (): Member[] => [...members.values()];

/** Whose work this is, through timers and promises. It may have passed into webpack, so a stack is better. */
export const contextActor = (): Member | undefined => context.getStore();
/** Whose handler is on the stack. */
export const runningActor = (): Member | undefined => running;

export function actAs<Result>(member: Member | undefined, work: () => Result): Result {
  pulse[0]++;
  if (member === running && member === context.getStore()) return work();
  const before = running;
  pulse[1] = places.get((running = member)) ?? 0;
  try {
    return context.run(member, work);
  } finally {
    pulse[1] = places.get((running = before)) ?? 0;
  }
}

const livesIn = ({ site, isBuiltIn }: Member, file: string): boolean =>
  site !== undefined && !isBuiltIn && homeOf(site.file) === homeOf(file);

const owns = (member: Member, file: string): boolean => livesIn(member, file) || member.adopted.has(homeOf(file));

/** Plugins come first in the cast, so a plugin answers for the loader that it brings. */
export const residentOf = (file: string): Member | undefined => cast().find((member) => livesIn(member, file));

/** Whose code a stack is. `active` is the actor at work; `isOnStack` tells that its handler was running. */
export function blame(sites: Site[], active: Member | undefined, isOnStack: boolean): Member | undefined {
  if (sites.length === 0) return isOnStack ? active : undefined;
  for (const { file } of sites) {
    if (active && owns(active, file)) return active;
    // The config also holds callbacks that belong to no plugin that it defines.
    const resident = plan.project.configs.includes(file) ? undefined : residentOf(file);
    if (resident) return resident;
  }
  return active;
}

/** Stands for code that is no plugin's or loader's, such as a function in the config. */
export function bystanderAt({ file }: Site): Member {
  const origin = originOf(file);
  const name = origin.package ?? "the config";
  return enlist({ id: `code ${name}`, kind: origin.package ? "build" : "option", name, ...origin });
}

/** The innermost place in the actor's own code, or else the innermost of all. */
export function siteFor(member: Member, sites: Site[]): Site | undefined {
  return sites.find(({ file }) => owns(member, file)) ?? sites[0];
}
