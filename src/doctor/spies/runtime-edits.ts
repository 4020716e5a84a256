// A replacement in the text of webpack 4's runtime matches nothing on webpack 5, and nothing says so.
import type { RuntimeEdit } from "../../../compat";
import { isGivenCode, overhearingEdits } from "../../../compat";
import type { Fn } from "../../../support/function";
import type { Tracked } from "../attribution/running-plugin";
import { runningSubject, siteFor } from "../attribution/running-plugin";
import { currentSites } from "../attribution/stack-frames";
import { isForecast } from "../trial/journal";
import { observe } from "../trial/observe";
import { noteUseBy } from "./forecast";
import type { HookName } from "./hook-names";

export function spyOnRuntimeEdits(subject: Tracked, { owner, name }: HookName, handler: Fn): Fn {
  if (subject.isBuiltIn || !isGivenCode(owner, name)) return handler;
  const api = owner === "mainTemplate" ? `mainTemplate.hooks.${name}` : "the bundle";
  const seen = new Set<string>();
  const note = ({ pattern, isFound, mayBeKept, isRestored }: RuntimeEdit): void => {
    // After its callback the handler is still on the stack, under other plugins.
    if (runningSubject() !== subject || seen.has(pattern) || (isForecast ? !isFound || mayBeKept : isFound)) return;
    seen.add(pattern);
    const site = siteFor(subject, currentSites());
    const advice = { api, replacement: "a RuntimeModule", isRestored };
    const message = `It replaces ${pattern} in webpack 4's runtime, which matches nothing on webpack 5.`;
    if (isForecast) noteUseBy(subject, advice, { status: "broken", message }, site);
    // It may match in another file. A build under legacy() tells.
    else observe(subject, { kind: "probe", status: "broken", ...advice, message, site });
  };
  return function (...args) {
    return overhearingEdits(name, args[0], note, () => handler.apply(this, args));
  };
}
