// A real array over one of webpack's sets. It has a Set's methods as well, for code written against either.
import { printAs } from "./overlay";
import type { Fn } from "./scope";
import { peek, saveLater } from "./scope";

export interface Backing<Item> {
  /** Brings the array up to date, in place. */
  load(items: Item[]): void;
  store(items: Item[]): void;
  /** Shortcuts that spare a large collection from being loaded. */
  add?(item: Item): void;
  has?(item: Item): boolean;
}

const MUTATORS = new Set<unknown>("copyWithin fill pop push reverse shift sort splice unshift".split(" "));

export class ListView<Item> {
  array: Item[];
  private items: Item[] = [];
  private isUnsaved = false;

  constructor(private readonly backing: Backing<Item>) {
    this.array = this.createArray(this.items);
  }

  /** As after any assignment, the array that was handed out before keeps its contents. */
  assign(value: Iterable<Item>): void {
    if (value === this.array) return;
    const next = [...value];
    this.refresh();
    this.array = this.createArray((this.items = next));
    this.store();
  }

  private refresh(): Item[] {
    if (!this.isUnsaved) peek(() => this.backing.load(this.items));
    return this.items;
  }

  private readonly store = (): void => {
    this.isUnsaved = false;
    peek(() => this.backing.store(this.items));
  };

  private readonly storeIfUnsaved = (): void => {
    if (this.isUnsaved) this.store();
  };

  private createArray(items: Item[]): Item[] {
    const current = (): Item[] => (items === this.items ? this.refresh() : items);
    const write = (change: () => boolean): boolean => {
      if (current() === this.items) {
        this.isUnsaved = true;
        saveLater(this.storeIfUnsaved);
      }
      return change();
    };
    return new Proxy(
      printAs(items, () => [...current()]),
      {
        get: (_items, key) => {
          if (key === "size") return current().length;
          return (items === this.items ? this.methodFor(key) : undefined) ?? (Reflect.get(current(), key) as unknown);
        },
        has: (_items, key) => key in current(),
        ownKeys: () => Reflect.ownKeys(current()),
        getOwnPropertyDescriptor: (_items, key) => Reflect.getOwnPropertyDescriptor(current(), key),
        set: (_items, key, value) => write(() => Reflect.set(items, key, value)),
        deleteProperty: (_items, key) => write(() => Reflect.deleteProperty(items, key)),
      },
    );
  }

  private methodFor(key: string | symbol): unknown {
    switch (key) {
      case "add":
        return (item: Item) => this.addAll([item]);
      case "addAll":
        return (items: Iterable<Item>) => this.addAll(items);
      case "has":
        return (item: Item) => this.has(item);
      case "delete":
        return (item: Item) => this.array.includes(item) && Boolean(this.array.splice(this.items.indexOf(item), 1));
      case "clear":
        return () => void this.array.splice(0);
      default:
        return MUTATORS.has(key) ? (...args: unknown[]) => this.mutate(key, args) : undefined;
    }
  }

  private has(item: Item): boolean {
    this.storeIfUnsaved();
    return peek(() => this.backing.has?.(item)) ?? this.refresh().includes(item);
  }

  private addAll(items: Iterable<Item>): Item[] {
    this.storeIfUnsaved();
    for (const item of [...items]) {
      if (this.backing.add) peek(() => this.backing.add?.(item));
      else if (!this.has(item)) this.mutate("push", [item]);
    }
    return this.array;
  }

  private mutate(name: string | symbol, args: unknown[]): unknown {
    if (name === "push" && this.backing.add) return this.addAll(args as Item[]).length;
    const items = this.refresh();
    // A comparator may read this same list, which must not be reloaded under the sort.
    this.isUnsaved = true;
    try {
      const result = (Reflect.get(items, name) as Fn).apply(items, args);
      return result === items ? this.array : result;
    } finally {
      this.store();
    }
  }
}

/** A list that is read afresh only when asked for again. It may be reordered; `change` hears of anything more. */
export function snapshotList<Item>(items: Iterable<Item>, change: (added: Item[], removed: Item[]) => void): Item[] {
  let known: Set<Item> | undefined;
  const initial = [...items];
  return new ListView<Item>({
    load(list) {
      if (!known) refill(list, (known = new Set(initial)));
    },
    store(list) {
      const [before, after] = [known ?? new Set<Item>(), new Set(list)];
      known = after;
      const added = [...after].filter((item) => !before.has(item));
      const removed = [...before].filter((item) => !after.has(item));
      if (added.length + removed.length > 0) change(added, removed);
    },
  }).array;
}

export function refill<Item>(list: Item[], items: Iterable<Item>): void {
  list.length = 0;
  for (const item of items) list.push(item);
}
