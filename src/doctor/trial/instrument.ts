// Gives each plugin its treatment, and makes its `apply` run as that plugin.
import type { Fn } from "./handlers";
import { runAs } from "./handlers";
import { bridge } from "./imports";
import { end, plan } from "./journal";
import { reportError } from "./observe";
import type { Slot } from "./roster";
import { stubBehind } from "./stub";

let hasCrashed = false;
let isStarting = true;

/** Until now a crash in `apply` lets the other plugins be applied, so that one trial finds all such crashes. */
export function endIfAnyCrashed(): void {
  isStarting = false;
  if (hasCrashed) end();
}

export function instrumentPlugins(slots: Slot[]): void {
  const replacements = new Map<object, object>();
  for (const slot of slots) {
    const { list, plugin, member } = slot;
    const treatment = plan.treatments[member.id] ?? (plan.imports[member.import?.key ?? ""] && "load");
    const index = list.indexOf(plugin);
    if (member.isSkipped || treatment === "omit" || stubBehind(plugin)) {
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

function instrument(plugin: object, { member }: Slot): object {
  const guard = (apply: () => unknown): void => {
    try {
      runAs({ member, site: member.site, api: "apply()" }, apply);
    } catch (error) {
      reportError(error);
      hasCrashed = true;
      if (!isStarting) end();
    }
  };
  if (typeof plugin === "function") {
    return new Proxy(plugin as Fn, { apply: (fn, self, args: unknown[]) => guard(() => fn.apply(self, args)) });
  }

  const { apply } = plugin as { apply: Fn };
  const value = (...args: unknown[]): void => guard(() => apply.apply(plugin, args));
  // The plugin stays itself where it can, since it may look for itself in the config.
  if (Reflect.set(plugin, "apply", value)) return plugin;
  return Object.create(plugin, { apply: { value } }) as object;
}
