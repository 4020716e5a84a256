// Makes each loader run as an actor of its own.
import { basename } from "path";
import type { Member } from "./cast";
import { actAs, enlist, residentOf } from "./cast";
import { isForeign } from "./frames";
import type { Fn } from "./handlers";
import { plan } from "./journal";
import { originOf } from "./packages";
import { startWaiting, stopWaiting } from "./stalls";

export interface LoadedModule {
  loaders?: { loader: string }[];
}

const members = new Map<string, Member>();

export function noteLoadersOf({ loaders = [] }: LoadedModule): void {
  for (const { loader } of loaders) {
    const [file] = String(loader).split("?");
    if (members.has(file) || !isForeign(file)) continue;
    const origin = originOf(file);
    const name = origin.package ?? basename(file);
    const site = { file, line: 0 };
    const plugin = residentOf(file);
    if (plugin) plugin.bringsLoader = true;
    members.set(file, plugin ?? enlist({ id: `loader ${file}`, kind: "loader", name, ...origin, site }));
  }
}

export const noteModuleIsBuilt = stopWaiting;

/** What webpack gets when it requires a loader. Any other module comes back as it is. */
export function followLoader(request: string, exports: unknown): unknown {
  const member = members.get(request);
  if (!member || Object(exports) !== exports) return exports;
  const isLeftOut = member.isSkipped || plan.treatments[member.id] === "omit";
  if (isLeftOut) return require("./empty-loader");

  const follow = (fn: Fn): Fn =>
    function followed(this: unknown, ...args) {
      const { _module: module, loaders = [] } = Object(this) as { _module?: object; loaders?: { normal?: Fn }[] };
      // A loader may look for its own function in this list.
      for (const each of loaders) if (each.normal === followed) each.normal = fn;
      if (module) startWaiting(module, { member, api: "this.async()", duty: "call its callback" });
      return actAs(member, () => fn.apply(this, args));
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
