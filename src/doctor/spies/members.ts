// On webpack 4, reports each use of a member that the catalogue lists.
import type { Fn } from "../../../support/function";
import type { OldApi } from "../advice/catalogue";
import { LOADER_EXEC, oldApisOf } from "../advice/catalogue";
import { contextSubject, otherCodeAt } from "../attribution/running-plugin";
import { currentSites, isCalledByUserCode, sourceOf } from "../attribution/stack-frames";
import { isHandled, noteUse, noteUseBy, outcomeOf } from "./forecast";
import { isList, originalOf, watchedList } from "./lists";

type Holder = Record<string | symbol, unknown>;

const spied = new WeakSet<object>();

/** `target` is an object, or the prototype of a class whose objects are yet to be made. */
export function spyOnMembers(owner: OldApi["owner"], target: object | undefined, isClass = false): void {
  if (!target || spied.has(target) || !Object.isExtensible(target)) return;
  spied.add(target);
  for (const entry of oldApisOf(owner, false)) {
    if (entry.on5 === "changed" && !isList(entry)) continue;
    const found = descriptorOf(target, entry.name);
    if (found?.configurable === false || (!found && (entry.isMethod || !isClass))) continue;
    if (typeof found?.value === "function") spyOnMethod(target, entry, found);
    else if (found?.get) spyOnAccessor(target, entry, found);
    else spyOnField(target, entry, found);
  }
}

export function spyOnLoaderContext(context: object): void {
  const found = spied.has(context) ? undefined : descriptorOf(context, LOADER_EXEC.name);
  spied.add(context);
  const entry: OldApi = { ...LOADER_EXEC, owner: "module", on5: "gone", isMethod: true, isHook: false };
  if (typeof found?.value === "function") spyOnMethod(context, entry, found);
}

function descriptorOf(object: object | null, name: string): PropertyDescriptor | undefined {
  if (!object) return undefined;
  return Object.getOwnPropertyDescriptor(object, name) ?? descriptorOf(Object.getPrototypeOf(object) as object, name);
}

/** Code that goes through every key of an object would not miss this one. */
const isAskedFor = ({ name, isMethod }: OldApi): boolean =>
  isMethod || currentSites().some(({ file }) => sourceOf(file).includes(name));

function noteCall(entry: OldApi, callee: Fn): void {
  const active = contextSubject();
  const outcome = outcomeOf(entry);
  if (active && !isHandled(active, entry.api, outcome) && isCalledByUserCode(callee) && isAskedFor(entry)) {
    noteUse(entry, outcome);
  }
  // A build script, which belongs to no plugin.
  const [site] = !active && entry.name === "plugin" && isCalledByUserCode(callee) ? currentSites() : [];
  if (site) noteUseBy(otherCodeAt(site), entry, outcome, site);
}

/** Only a call counts, since a plugin may test for a method that it can do without. */
function spyOnMethod(target: object, entry: OldApi, found: PropertyDescriptor): void {
  function apply(method: Fn, self: unknown, args: unknown[]): unknown {
    noteCall(entry, apply as Fn);
    return method.apply(self, args);
  }
  const isOwn = Object.prototype.hasOwnProperty.call(target, entry.name);
  const value = new Proxy(found.value as Fn, { apply });
  Object.defineProperty(target, entry.name, { ...found, value, enumerable: isOwn && found.enumerable });
}

function spyOnAccessor(target: object, entry: OldApi, found: PropertyDescriptor): void {
  function get(this: unknown): unknown {
    noteCall(entry, get);
    return found.get?.call(this);
  }
  Object.defineProperty(target, entry.name, { ...found, get });
}

/** A field stays an enumerable property of each object that has it. */
function spyOnField(target: object, entry: OldApi, found: PropertyDescriptor | undefined): void {
  const slot = Symbol(entry.name);
  const isSet = isList(entry);
  function get(this: Holder): unknown {
    const value = this[slot];
    if (isSet) {
      const view = watchedList(value, entry);
      return contextSubject() && isCalledByUserCode(get) ? view : value;
    }
    // Reading what webpack 4 lacks too is a test for webpack 3.
    if (value !== undefined) noteCall(entry, get as Fn);
    return value;
  }
  function set(this: Holder, value: unknown): void {
    if (!Object.prototype.hasOwnProperty.call(this, slot)) {
      Object.defineProperty(this, slot, { writable: true });
      Object.defineProperty(this, entry.name, { get, set, enumerable: true, configurable: true });
    } else if (!isSet) noteCall(entry, set as Fn);
    this[slot] = isSet ? originalOf(value) : value;
  }
  Object.defineProperty(target, entry.name, { get, set, enumerable: false, configurable: true });
  if (found) set.call(target as Holder, found.value);
}
