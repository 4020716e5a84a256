// A plugin may put a method of its own in place of one that webpack 5 never calls.
import type { Owner } from "../../../compat";
import { loadCatalogue } from "../../../compat";
import { oncePluginsAreKnown } from "../attribution/deferred-reports";
import { definitionsOf } from "../attribution/definition";
import { allTracked, blame } from "../attribution/running-plugin";
import { isUserCode } from "../attribution/stack-frames";
import { isForecast } from "../trial/journal";
import { observe } from "../trial/observe";
import { noteUseBy } from "./forecast";

const { UNCALLED_METHODS } = loadCatalogue();
/** Its source tells a method from a function that was assigned. Node's wrapper and the doctor's spies are neither. */
const WEBPACKS_OWN = /^function deprecated\(|\[native code\]/;
const checked = new WeakSet<object>();

/** Looks at the object itself, and not at its class. */
export function noteReplacedMethods(owner: string, object: object | undefined): void {
  for (const [name, replacement] of (object && UNCALLED_METHODS[owner as Owner]) || []) {
    const method: unknown = Object.getOwnPropertyDescriptor(object, name)?.value;
    if (typeof method !== "function" || checked.has(method)) continue;
    checked.add(method);
    const source = Function.prototype.toString.call(method);
    const [site] = source.startsWith(`${name}(`) || WEBPACKS_OWN.test(source) ? [] : definitionsOf([method]);
    if (!site || !isUserCode(site.file)) continue;
    oncePluginsAreKnown(() => {
      // In the config, the plugin that is defined last above that line.
      const above = allTracked().filter((each) => each.site?.file === site.file && each.site.line <= site.line);
      const subject =
        above.sort((a, b) => Number(a.site?.line) - Number(b.site?.line)).pop() ?? blame([site], undefined, false);
      const advice = { api: `${owner}.${name}`, replacement, isRestored: false };
      const outcome = { status: "broken", message: "It replaces this method, which webpack 5 never calls." } as const;
      if (subject && isForecast) noteUseBy(subject, advice, outcome, site);
      else if (subject) observe(subject, { kind: "warning", ...advice, ...outcome, site });
    });
  }
}
