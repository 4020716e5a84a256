// What a tap says about a plugin.
import type { Fn } from "../../../support/function";
import { adviceOf, oldApi } from "../advice/catalogue";
import type { Tracked } from "../attribution/running-plugin";
import type { Site } from "../protocol";
import { isBridged, isForecast } from "../trial/journal";
import { observe } from "../trial/observe";
import { stop } from "../trial/recovery";
import type { Outcome } from "./forecast";
import { noteUseBy, outcomeOf } from "./forecast";
import type { HookName } from "./hook-names";
import { watchedArgument } from "./lists";
import { spyOnRuntimeEdits } from "./runtime-edits";

export const RETURNS_DATA: Outcome = {
  status: "broken",
  message: "It returns the data, which is an error on webpack 5.",
};

/** Returns the handler to register. */
export function spyOnHandler(subject: Tracked, hook: HookName, given: Fn, site: Site | undefined): Fn {
  // Under `run` the bridge itself tells of all this.
  if (isBridged()) return given;
  const { owner, name } = hook;
  const handler = spyOnRuntimeEdits(subject, hook, given);
  const entry = oldApi(`${owner}.hooks.${name}`);
  if (isForecast && entry && entry.on5 !== "changed") noteUseBy(subject, entry, outcomeOf(entry), site);
  if (isForecast && owner === "compilation") {
    return function (...args) {
      return handler.apply(this, args.map(watchedArgument));
    };
  }
  if (owner !== "normalModuleFactory" || entry?.on5 !== "changed") return handler;

  // webpack's error for this lists every plugin on the hook.
  const checked = (result: unknown): unknown => {
    if (typeof result !== "object" || !result) return result;
    if (isForecast) return (noteUseBy(subject, entry, RETURNS_DATA, site), result);
    observe(subject, { kind: "crash", ...adviceOf(entry), ...RETURNS_DATA, site });
    return stop(subject) ? undefined : result;
  };
  return function (...args) {
    const callback = args[1];
    if (typeof callback === "function") {
      args[1] = (error: unknown, result: unknown): unknown => (callback as Fn)(error, checked(result));
    }
    const result = handler.apply(this, args);
    if (typeof callback === "function") return result;
    return result instanceof Promise ? result.then(checked) : checked(result);
  };
}
