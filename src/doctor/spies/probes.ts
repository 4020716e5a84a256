// On webpack 5, notices when a plugin looks for a member that is gone. Nothing is added, so `in` answers as before.
import type { OldApi } from "../advice/catalogue";
import { adviceOf, oldApisOf } from "../advice/catalogue";
import { blame, contextSubject, siteFor } from "../attribution/running-plugin";
import { currentSites, isCalledByUserCode } from "../attribution/stack-frames";
import type { Advice } from "../protocol";
import { observe } from "../trial/observe";
import { GONE } from "./forecast";

const spied = new WeakSet<object>();

/** A prototype that hears of every lookup that nothing before it answered. */
function listener(owner: OldApi["owner"], isHook: boolean, prototype: object | null): object {
  const entries = new Map<string | symbol, OldApi>();
  for (const entry of oldApisOf(owner, isHook)) if (entry.on5 === "gone") entries.set(entry.name, entry);
  function get(target: object, key: string | symbol, receiver: unknown): unknown {
    const entry = entries.get(key);
    const active = entry && contextSubject();
    if (entry && active && active.lastProbe?.api !== entry.api && isCalledByUserCode(get, true)) noteProbe(entry);
    return Reflect.get(target, key, receiver) as unknown;
  }
  return new Proxy(Object.create(prototype) as object, { get });
}

export function noteProbe(entry: Advice): void {
  const sites = currentSites();
  const subject = blame(sites, contextSubject(), false);
  if (!subject) return;
  subject.lastProbe = adviceOf(entry);
  observe(subject, { kind: "probe", ...subject.lastProbe, ...GONE, site: siteFor(subject, sites) });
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
