import type { Backing } from "./list-view";
import { refill } from "./list-view";
import type { Fn } from "./scope";

/** A Set, or webpack's LazySet. */
export interface SetLike<Item> extends Iterable<Item> {
  add(item: Item): unknown;
  has(item: Item): boolean;
  /** Rspack's lists of paths have none. */
  delete?(item: Item): unknown;
}

/**
 * Backs a list with a set that may be large. Changes to the set are heard as they happen, so that reading
 * `list[i]` in a loop costs nothing more. Items that `createFilter` hides stay in the set, whatever is stored.
 */
export function setBacking<Item>(set: SetLike<Item>, createFilter: () => (item: Item) => boolean): Backing<Item> {
  let isShown: ((item: Item) => boolean) | undefined;
  let shown = new Set<Item>();
  let added: Item[] = [];
  const pinned = new Set<Item>();

  overhear(set, ["add"], (item) => isShown && added.push(item as Item));
  overhear(set, ["addAll", "delete", "clear"], () => (isShown = undefined));

  return {
    load(items) {
      if (isShown && added.length === 0) return;
      const filter = isShown ?? createFilter();
      const fresh = (isShown ? added : [...set]).filter((item) => pinned.has(item) || filter(item));
      if (!isShown) refill(items, (shown = new Set()));
      for (const item of fresh) if (!shown.has(item) && shown.add(item)) items.push(item);
      [isShown, added] = [filter, []];
    },
    store(items) {
      const filter = isShown;
      const next = new Set(items.filter((item) => item !== undefined));
      for (const item of next) if (!shown.has(item)) pinned.add(item);
      storeInOrder(set, shown, next);
      [isShown, shown, added] = [filter, next, []];
    },
    add(item) {
      pinned.add(item);
      set.add(item);
    },
    has: (item) => set.has(item),
  };
}

/** Touches no more of the set than it must, since webpack may be in the middle of iterating it. */
export function storeInOrder<Item>(set: SetLike<Item>, before: Iterable<Item>, after: Set<Item>): void {
  const order = after.values();
  let expected = order.next();
  for (const item of [...before]) {
    if (!expected.done && expected.value === item) expected = order.next();
    else set.delete?.(item);
  }
  for (const item of after) set.add(item);
}

function overhear(target: object, methods: string[], listener: (argument: unknown) => unknown): void {
  for (const name of methods) {
    const original = Reflect.get(target, name) as Fn | undefined;
    if (!original) continue;
    const value = (...args: unknown[]): unknown => {
      listener(args[0]);
      return original.apply(target, args);
    };
    Object.defineProperty(target, name, { value, configurable: true, writable: true });
  }
}
