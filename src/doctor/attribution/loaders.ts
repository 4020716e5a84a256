// Makes each loader run as a subject of its own.
import { basename } from "path";
import type { Fn } from "../../../support/function";
import { spyOnLoaderContext } from "../spies/members";
import { isForecast, plan } from "../trial/journal";
import { startWaiting, stopWaiting } from "../trial/stalls";
import { originOf, withoutQuery } from "./packages";
import type { Tracked } from "./running-plugin";
import { attributeTo, track, subjectDefinedIn } from "./running-plugin";
import { isUserCode } from "./stack-frames";

export interface LoadedModule {
  loaders?: { loader: string }[];
}

const seen = new Set<string>();
const subjects = new Map<string, Tracked>();

export function noteLoadersOf({ loaders = [] }: LoadedModule): void {
  for (const { loader } of loaders) {
    if (seen.has(loader)) continue;
    const file = withoutQuery(String(loader));
    seen.add(loader);
    if (subjects.has(file) || !isUserCode(file)) continue;
    const origin = originOf(file);
    const name = origin.package ?? basename(file);
    const site = { file, line: 0 };
    const plugin = subjectDefinedIn(file);
    if (plugin) plugin.bringsLoader = true;
    subjects.set(file, plugin ?? track({ id: `loader ${file}`, kind: "loader", name, ...origin, site }));
  }
}

export const noteModuleIsBuilt = stopWaiting;

/** What webpack gets when it requires a loader. Any other module comes back as it is. */
export function followLoader(request: string, exports: unknown): unknown {
  const subject = subjects.get(request);
  if (!subject || Object(exports) !== exports) return exports;
  const isLeftOut = subject.isSkipped || plan.treatments[subject.id] === "omit";
  if (isLeftOut) return require("../imports/empty-loader");

  const follow = (fn: Fn): Fn =>
    function followed(this: unknown, ...args) {
      const { _module: module, loaders = [] } = Object(this) as { _module?: object; loaders?: { normal?: Fn }[] };
      // A loader may look for its own function in this list.
      for (const each of loaders) if (each.normal === followed) each.normal = fn;
      if (module) startWaiting(module, { subject, api: "this.async()", duty: "call its callback" });
      if (isForecast) spyOnLoaderContext(this as object);
      return attributeTo(subject, () => fn.apply(this, args));
    };
  const loader = exports as Fn & { default?: unknown; pitch?: unknown; raw?: unknown };
  const main = typeof loader === "function" ? loader : (loader as { default?: unknown }).default;
  const { pitch, raw } = loader;
  return {
    default: typeof main === "function" ? follow(main as Fn) : undefined,
    pitch: typeof pitch === "function" ? follow(pitch as Fn) : undefined,
    raw,
  };
}
