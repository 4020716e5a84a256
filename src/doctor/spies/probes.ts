// On webpack 5, notices when a plugin looks for a member that is gone. Nothing is added, so `in` answers as before.
import type { OldApi } from "../advice/catalogue";
import { adviceOf, oldApisOf } from "../advice/catalogue";
import { blame, contextActor, siteFor } from "../trial/cast";
import { currentSites, isCalledByForeign } from "../trial/frames";
import { observe } from "../trial/observe";
import { GONE } from "./forecast";

const spied = new WeakSet<object>();

/** A prototype that hears of every lookup that nothing before it answered. */
function listener(owner: OldApi["owner"], isHook: boolean, prototype: object | null): object {
  const entries = new Map<string | symbol, OldApi>();
  for (const entry of oldApisOf(owner, isHook)) if (entry.on5 === "gone") entries.set(entry.name, entry);
  function get(target: object, key: string | symbol, receiver: unknown): unknown {
    const entry = entries.get(key);
    const active = entry && contextActor();
    if (entry && active && active.lastProbe?.api !== entry.api && isCalledByForeign(get)) noteProbe(entry);
    return Reflect.get(target, key, receiver) as unknown;
  }
  return new Proxy(Object.create(prototype) as object, { get });
}

export function noteProbe(entry: OldApi): void {
  const sites = currentSites();
  const member = blame(sites, contextActor(), false);
  if (!member) return;
  member.lastProbe = adviceOf(entry);
  observe(member, { kind: "probe", ...member.lastProbe, ...GONE, site: siteFor(member, sites) });
}

export function probeMembers(owner: OldApi["owner"], target: object | undefined): void {
  if (!target || spied.has(target) || !Object.isExtensible(target)) return;
  spied.add(target);
  Object.setPrototypeOf(target, listener(owner, false, Object.getPrototypeOf(target) as object | null));
}

/** A table of hooks is frozen, so it is replaced by a copy. */
export function probeHooks(owner: OldApi["owner"], holder: { hooks?: object } | undefined): void {
  if (!holder?.hooks || spied.has(holder.hooks)) return;
  const { hooks } = holder;
  const prototype = listener(owner, true, Object.getPrototypeOf(hooks) as object | null);
  const copy = Object.create(prototype, Object.getOwnPropertyDescriptors(hooks)) as object;
  spied.add(copy);
  Reflect.set(holder, "hooks", Object.isFrozen(hooks) ? Object.freeze(copy) : copy);
}
