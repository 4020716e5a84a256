// webpack 5 turns `entry` into { name: { import: [...] } } before any plugin sees it.
import { overlay } from "../scope/overlay";
import type { Data } from "../shapes";

type Description = { import?: string[] } & Data;
type Entries = Record<string, Description>;
type Dynamic = () => unknown;

/** Which form the config used is lost, so an entry of one file is a string and one of several is an array. */
export function toOldEntry(entry: unknown): unknown {
  if (typeof entry === "function") return async () => viewOf((await (entry as Dynamic)()) as Entries);
  return viewOf(entry as Entries);
}

const behind = new WeakMap<object, Entries>();

function viewOf(entries: Entries): Data {
  const view = overlay<Data>({
    get(name) {
      if (!Object.keys(entries).includes(name)) return undefined;
      const files = entries[name].import ?? ["./src"];
      return files.length === 1 ? files[0] : files;
    },
    keys: () => Object.keys(entries),
    set: (name, value) => (entries[name] = describe(value, entries[name])),
    remove: (name) => delete entries[name],
  });
  behind.set(view, entries);
  return view;
}

/** Keeps what webpack 4 could not say of an entry, such as `dependOn`. */
export function toNewEntry(value: unknown, previous: unknown): unknown {
  if (typeof value === "function") return async () => toNewEntry(await (value as Dynamic)(), previous);
  const before = (typeof previous === "object" ? previous : {}) as Entries;
  const named = typeof value === "string" || Array.isArray(value) ? { main: value } : (value as Data);
  return (
    behind.get(named) ??
    Object.fromEntries(Object.entries(named).map(([name, files]) => [name, describe(files, before[name])]))
  );
}

function describe(value: unknown, previous?: Description): Description {
  const isDescription = typeof value === "object" && value !== null && "import" in value;
  if (isDescription) return { ...value, import: filesIn((value as Description).import) };
  return { ...previous, import: filesIn(value) };
}

/** A plugin that expected a string may have put the whole table into its list. */
function filesIn(value: unknown): string[] {
  if (Array.isArray(value) && value.every((file) => typeof file === "string")) return value;
  return typeof value === "object" && value ? Object.values(value).flatMap(filesIn) : [String(value)];
}
