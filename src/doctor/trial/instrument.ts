// Gives each plugin its treatment, and makes its `apply` run as that plugin.
import { join } from "path";
import { runInThisContext } from "vm";
import type { Fn } from "../../../support/function";
import type { Slot } from "../attribution/find-plugins";
import { runAs } from "../attribution/handlers";
import { hasFailedImport } from "../imports/failed-imports";
import { bridge } from "../imports/follow-imports";
import { stubBehind } from "../imports/stub";
import { end, plan } from "./journal";
import { reportError } from "./observe";
import { stop } from "./recovery";

let hasCrashed = false;
let isStarting = true;

/** Until now a crash in `apply` lets the other plugins be applied, so that one trial finds all such crashes. */
export function endIfAnyCrashed(): void {
  isStarting = false;
  if (hasCrashed || hasFailedImport()) end();
}

export function instrumentPlugins(slots: Slot[]): void {
  const replacements = new Map<object, object>();
  for (const slot of slots) {
    const { list, plugin, subject } = slot;
    const treatment = plan.treatments[subject.id] ?? (plan.imports[subject.import?.key ?? ""] && "load");
    const index = list.indexOf(plugin);
    if (subject.isSkipped || treatment === "omit" || stubBehind(plugin)) {
      list.splice(index, 1);
      continue;
    }
    // Several configs may share an instance.
    if (!replacements.has(plugin)) {
      replacements.set(plugin, instrument(treatment ? bridge().legacy(plugin as Fn) : plugin, slot));
    }
    list[index] = replacements.get(plugin);
  }
}

/** An old plugin by legacy()'s measure: code from outside this package that taps a hook and asks nothing of webpack 5. */
export function controlPlugin(): object {
  const source = '(function control(compiler) { compiler.hooks.done.tap("doctor", () => {}); })';
  return bridge().legacy(runInThisContext(source, { filename: join(plan.scratch, "control.js") }) as Fn);
}

function instrument(plugin: object, { subject }: Slot): object {
  const guard = (apply: () => unknown): void => {
    try {
      runAs({ subject, site: subject.site, api: "apply()" }, apply);
    } catch (error) {
      reportError(error);
      hasCrashed = true;
      // A command gets one run, so it goes on without the plugin.
      if (plan.command) stop(subject);
      if (!isStarting) end();
    }
  };
  if (typeof plugin === "function") {
    return new Proxy(plugin as Fn, { apply: (fn, self, args: unknown[]) => guard(() => fn.apply(self, args)) });
  }

  const { apply } = plugin as { apply: Fn };
  // A call without a compiler is the bridge's test of what a wrapper does, and is meant to fail.
  const value = (...args: unknown[]): unknown =>
    args[0] ? guard(() => apply.apply(plugin, args)) : apply.apply(plugin, args);
  // The plugin stays itself where it can, since it may look for itself in the config.
  const own = Reflect.getOwnPropertyDescriptor(plugin, "apply");
  if (Reflect.set(plugin, "apply", value) && Reflect.get(plugin, "apply") === value) return plugin;
  // A proxy with an `apply` of its own has passed ours on to the plugin that it calls.
  if (own) Reflect.defineProperty(plugin, "apply", own);
  else Reflect.deleteProperty(plugin, "apply");
  return Object.create(plugin, { apply: { value } }) as object;
}
