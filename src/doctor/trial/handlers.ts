// Every handler runs as the plugin that tapped it. All hooks end in tapable, of which plugins bring their own copies.
import type { Tap } from "../../../compat/shapes";
import type { Site } from "../protocol";
import type { HookName } from "../spies/hook-names";
import { nameOfHook } from "../spies/hook-names";
import { spyOnHandler } from "../spies/hooks";
import type { Member } from "./cast";
import { actAs, contextActor, runningActor } from "./cast";
import { currentSites } from "./frames";
import type { Source } from "./observe";
import { noteSource } from "./observe";
import { homeOf } from "./packages";
import { startWaiting, stopWaiting } from "./stalls";

export type Fn = (this: unknown, ...args: unknown[]) => unknown;

interface HookClass {
  _insert?: (this: object, tap: Tap & { additionalAssets?: unknown }) => void;
}

const followed = new WeakSet<object>();
/** A child compiler, or webpack itself, may tap a handler again. */
const tied = new WeakSet<object>();

export function followTaps(prototype: HookClass | undefined): void {
  const insert = prototype?._insert;
  if (!prototype || !insert || followed.has(prototype)) return;
  followed.add(prototype);
  prototype._insert = function (tap) {
    if (typeof tap.fn === "function" && !tied.has(tap.fn)) {
      const active = contextActor();
      const [site] = active ? currentSites() : [];
      // With no code of its own on the stack, the plugin has only set webpack to work.
      const member = site || active?.isBuiltIn || active === runningActor() ? active : undefined;
      if (member && site) member.adopted.add(homeOf(site.file));
      const name = member && nameOfHook(this);
      const fn = member && name ? spyOnHandler(member, name, tap.fn as Fn, site) : (tap.fn as Fn);
      tap.fn = member ? tie(member, tap.type, fn, name, site) : detach(fn);
      tied.add(tap.fn);
    }
    insert.call(this, tap);
  };
}

function detach(fn: Fn): Fn {
  return function (...args) {
    return actAs(undefined, () => fn.apply(this, args));
  };
}

/** Marks whatever the work throws as the member's. */
export function runAs<Result>(source: Source, work: () => Result): Result {
  if (source.member) source.member.lastProbe = undefined;
  try {
    return actAs(source.member, work);
  } catch (error) {
    noteSource(error, source);
    throw error;
  }
}

function tie(member: Member, type: Tap["type"], fn: Fn, hook: HookName | undefined, site: Site | undefined): Fn {
  const api = hook ? `${hook.owner}.hooks.${hook.name}` : "a hook";
  const source = { member, site, api };
  return function (...args) {
    if (type === "sync") return runAs(source, () => fn.apply(this, args));
    const duty = type === "async" ? "call its callback" : "settle its promise";
    const wait = {};
    const finish = (error?: unknown): void => {
      stopWaiting(wait);
      noteSource(error, source);
    };
    if (type === "async") {
      const callback = args.pop() as Fn;
      args.push((...results: unknown[]) => {
        finish(results[0]);
        return runAs({}, () => callback(...results));
      });
    }
    startWaiting(wait, { ...source, duty });
    try {
      const result = runAs(source, () => fn.apply(this, args));
      if (type === "promise") Promise.resolve(result).then(() => finish(), finish);
      return result;
    } catch (error) {
      finish();
      throw error;
    }
  };
}
