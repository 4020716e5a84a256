import { describeValue } from "../../support/describe-value";
import { namesOf } from "../bundler/plugins-in-use";
import type { Enter } from "./wrappers";
import { createWrapper, isWrapper } from "./wrappers";

/** Gives a plugin, or each of an array, the old API when it is applied. `beforeApply` runs first. */
export function wrapPlugins(plugins: unknown, beforeApply?: () => void): unknown {
  if (Array.isArray(plugins)) return plugins.map((plugin) => wrapPlugins(plugin, beforeApply));
  // A config may hold `condition && plugin`, and a list of minimizers may hold "...".
  if (!plugins || plugins === "...") return plugins;
  const plugin = checkPlugin(plugins);
  if (isWrapper(plugin)) return plugins;
  const name = namesOf(plugin)[0] || "A plugin without a name";
  let enter: Enter = (call) => call();
  const apply = (target: object): void => {
    beforeApply?.();
    const { applyLegacy } = require("./apply") as typeof import("./apply");
    enter = applyLegacy(plugin, name, target, wrapPlugins) ?? enter;
  };
  return createWrapper(plugin, apply, (call) => enter(call));
}

function checkPlugin(plugin: unknown): object {
  if (typeof plugin === "function") {
    if (typeof (plugin.prototype as { apply?: unknown } | undefined)?.apply !== "function") return plugin;
    throw new TypeError(`legacy() got the class ${plugin.name} and not a plugin. Write legacy(new ${plugin.name}()).`);
  }
  if (typeof (plugin as { apply?: unknown }).apply === "function") return plugin as object;
  throw new TypeError(
    `legacy() expects a plugin, which is a function or has an apply method, but got ${describeValue(plugin)}. ` +
      `Write legacy(new SomePlugin(options)).`,
  );
}
