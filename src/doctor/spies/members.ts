// On webpack 4, reports each use of a member that the catalogue lists.
import type { OldApi } from "../advice/catalogue";
import { oldApisOf } from "../advice/catalogue";
import { contextActor } from "../trial/cast";
import { isCalledByForeign } from "../trial/frames";
import type { Fn } from "../trial/handlers";
import { isHandled, noteUse, outcomeOf } from "./forecast";
import { originalOf, watchedList } from "./lists";

type Holder = Record<string | symbol, unknown>;

const spied = new WeakSet<object>();
const isList = ({ on5, replacement }: OldApi): boolean => on5 === "changed" && replacement.includes("methods of a Set");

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

function descriptorOf(object: object | null, name: string): PropertyDescriptor | undefined {
  if (!object) return undefined;
  return Object.getOwnPropertyDescriptor(object, name) ?? descriptorOf(Object.getPrototypeOf(object) as object, name);
}

function noteCall(entry: OldApi, callee: Fn): void {
  const active = contextActor();
  const outcome = outcomeOf(entry);
  if (active && !isHandled(active, entry.api, outcome) && isCalledByForeign(callee)) noteUse(entry, outcome);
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
      return contextActor() && isCalledByForeign(get) ? view : value;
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
