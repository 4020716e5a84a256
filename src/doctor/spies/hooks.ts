// What a tap says about a plugin.
import { adviceOf, oldApi } from "../advice/catalogue";
import type { Site } from "../protocol";
import type { Member } from "../trial/cast";
import type { Fn } from "../trial/handlers";
import { isForecast } from "../trial/journal";
import { observe } from "../trial/observe";
import type { Outcome } from "./forecast";
import { noteUseBy, outcomeOf } from "./forecast";
import type { HookName } from "./hook-names";
import { watchedArgument } from "./lists";

const RETURNS_DATA: Outcome = { status: "broken", message: "It returns the data, which is an error on webpack 5." };

/** Returns the handler to register. */
export function spyOnHandler(member: Member, { owner, name }: HookName, handler: Fn, site: Site | undefined): Fn {
  const entry = oldApi(`${owner}.hooks.${name}`);
  if (isForecast && entry && entry.on5 !== "changed") noteUseBy(member, entry, outcomeOf(entry), site);
  if (isForecast && owner === "compilation") {
    return function (...args) {
      return handler.apply(this, args.map(watchedArgument));
    };
  }
  if (owner !== "normalModuleFactory" || entry?.on5 !== "changed") return handler;

  // webpack's error for this lists every plugin on the hook.
  const check = (result: unknown): void => {
    if (typeof result !== "object" || !result) return;
    if (isForecast) noteUseBy(member, entry, RETURNS_DATA, site);
    else observe(member, { kind: "crash", ...adviceOf(entry), ...RETURNS_DATA, site });
  };
  return function (...args) {
    const callback = args[1];
    if (typeof callback === "function") {
      args[1] = (error: unknown, result: unknown): unknown => (check(result), (callback as Fn)(error, result));
    }
    const result = handler.apply(this, args);
    if (typeof callback === "function") return result;
    if (result instanceof Promise) result.then(check, () => undefined);
    else check(result);
    return result;
  };
}
