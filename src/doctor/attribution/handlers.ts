// Every handler runs as the plugin that tapped it. All hooks end in tapable, of which plugins bring their own copies.
import type { Tap } from "../../../compat";
import type { Fn } from "../../../support/function";
import type { Site } from "../protocol";
import type { HookName } from "../spies/hook-names";
import { nameOfHook } from "../spies/hook-names";
import { spyOnHandler } from "../spies/hooks";
import type { Source } from "../trial/observe";
import { isFaultInCode, noteSource } from "../trial/observe";
import { isStopped, recoverFrom } from "../trial/recovery";
import { startWaiting, stopWaiting } from "../trial/stalls";
import { followRuns } from "./handler-runs";
import { packageOrFileOf } from "./packages";
import type { Tracked } from "./running-plugin";
import { attributeTo, contextSubject, runningSubject } from "./running-plugin";
import { currentSites } from "./stack-frames";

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
      const active = contextSubject();
      const [site] = active ? currentSites() : [];
      // With no code of its own on the stack, the plugin has only set webpack to work.
      const subject = site || active?.isBuiltIn || active === runningSubject() ? active : undefined;
      if (subject && site) subject.tapsFrom.add(packageOrFileOf(site.file));
      const name = subject && nameOfHook(this);
      const fn = subject && name ? spyOnHandler(subject, name, tap.fn as Fn, site) : (tap.fn as Fn);
      tap.fn = subject ? tie(subject, tap.type, fn, name, site) : detach(fn);
      tied.add(tap.fn);
    }
    insert.call(this, tap);
  };
}

function detach(fn: Fn): Fn {
  return function (...args) {
    return attributeTo(undefined, () => fn.apply(this, args));
  };
}

/** Marks whatever the work throws as the subject's. */
export function runAs<Result>(source: Source, work: () => Result): Result {
  if (source.subject) source.subject.lastProbe = undefined;
  try {
    return attributeTo(source.subject, work);
  } catch (error) {
    noteSource(error, source);
    throw error;
  }
}

function tie(subject: Tracked, type: Tap["type"], fn: Fn, hook: HookName | undefined, site: Site | undefined): Fn {
  const api = hook ? `${hook.owner}.hooks.${hook.name}` : "a hook";
  const source = { subject, site, api };
  // Elsewhere an error may be an answer, as that of a resolver is.
  const endsBuild = hook?.owner === "compiler" || hook?.owner === "compilation";
  const isRecovered = (error: unknown): boolean => {
    noteSource(error, source);
    return (endsBuild || isFaultInCode(error)) && recoverFrom(error, subject);
  };
  const noteRun = followRuns(subject, api);
  const run = (self: unknown, args: unknown[]): unknown => {
    noteRun();
    return runAs(source, () => fn.apply(self, args));
  };

  /** `done` is called once, with the error unless the build is to go on. */
  const runAsync = (start: (done: Fn) => void, duty: string, done: Fn): void => {
    if (isStopped(subject)) return void done();
    let state: "waiting" | "finished" | "released" = "waiting";
    const wait = {};
    const release = (): void => {
      state = "released";
      stopWaiting(wait);
      done();
    };
    const finish = (...results: unknown[]): unknown => {
      if (state === "released") return undefined;
      if (results[0] && isRecovered(results[0])) return release();
      state = "finished";
      stopWaiting(wait);
      return done(...results);
    };
    startWaiting(wait, { ...source, duty, release });
    try {
      start(finish);
    } catch (error) {
      // Once it has called back, a throw comes from whatever ran next.
      if (state === "waiting" && isRecovered(error)) return release();
      stopWaiting(wait);
      throw error;
    }
  };

  return function (...args) {
    if (type === "async") {
      const callback = args.pop() as Fn;
      const done: Fn = (...results) => runAs({}, () => callback(...results));
      return runAsync((finish) => run(this, [...args, finish]), "call its callback", done);
    }
    if (type === "promise") {
      return new Promise((resolve, reject) => {
        // A plugin may reject with anything, and webpack gets it as it is.
        const fail: (error: unknown) => void = reject;
        const start = (finish: Fn): void =>
          void Promise.resolve(run(this, args)).then(
            (value) => finish(null, value),
            (error: unknown) => finish(error || new Error("It rejected without a reason.")),
          );
        runAsync(start, "settle its promise", (error, value) => (error ? fail(error) : resolve(value)));
      });
    }
    try {
      return isStopped(subject) ? undefined : run(this, args);
    } catch (error) {
      if (!isRecovered(error)) throw error;
      return undefined;
    }
  };
}
