// A hook does not know its own name.
import type { Owner } from "../../../compat";

export interface HookName {
  owner: Owner;
  name: string;
}

/** Plugins add hooks to a table after it is first seen, but only while it is new. */
const RECENT = 16;
const names = new WeakMap<object, HookName>();
const sizes = new WeakMap<object, number>();
const tables: [Owner, object][] = [];

export function learnHooks(owner: Owner, hooks: object | undefined): void {
  if (!hooks) return;
  if (tables.push([owner, hooks]) > RECENT) tables.shift();
  index(owner, hooks);
}

function index(owner: Owner, hooks: object): void {
  const size = Object.keys(hooks).length;
  if (sizes.get(hooks) === size) return;
  sizes.set(hooks, size);
  // Reading a deprecated getter would warn.
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(hooks))) {
    if (Object(value) === value && !names.has(value as object)) names.set(value as object, { owner, name });
  }
}

export function nameOfHook(hook: object): HookName | undefined {
  if (!names.has(hook)) for (const [owner, hooks] of tables) index(owner, hooks);
  return names.get(hook);
}
