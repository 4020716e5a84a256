// webpack 5 turns `entry` into { name: { import: [...] } } before any plugin sees it.
import { isObject } from "../../../support/plain-data";
import { overlay } from "../scope/overlay";
import type { Data } from "../shapes";

type Description = { import?: string[] } & Data;
type Entries = Record<string, Description>;
type Dynamic = () => unknown;

const written = new WeakMap<object, unknown>();

/** Keeps the form in which the entries were written, which is known only to whoever saw the config. */
export function rememberEntryForm<Normalized>(entries: Normalized, form: unknown): Normalized {
  if (typeof entries === "object" && entries) written.set(entries, form);
  return entries;
}

/** Where the form is not known, this is a table, in which an entry of one file is a string. */
export function toOldEntry(entry: unknown): unknown {
  if (typeof entry === "function") return async () => viewOf((await (entry as Dynamic)()) as Entries);
  const entries = entry as Entries;
  const form = written.get(entries);
  const isUnnamed = (typeof form === "string" || Array.isArray(form)) && Object.keys(entries).join() === "main";
  return isUnnamed ? filesOf(entries.main, form) : viewOf(entries);
}

function filesOf({ import: files = ["./src"] }: Description, form: unknown): string | string[] {
  return files.length === 1 && !Array.isArray(form) ? files[0] : files;
}

const behind = new WeakMap<object, Entries>();

function viewOf(entries: Entries): Data {
  const view = overlay<Data>({
    get(name) {
      if (!Object.keys(entries).includes(name)) return undefined;
      return filesOf(entries[name], (written.get(entries) as Data | undefined)?.[name]);
    },
    keys: () => Object.keys(entries),
    set(name, value) {
      const form = written.get(entries);
      written.set(entries, { ...(isObject(form) && form), [name]: value });
      entries[name] = describe(value, entries[name]);
    },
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
    rememberEntryForm(
      Object.fromEntries(Object.entries(named).map(([name, files]) => [name, describe(files, before[name])])),
      value,
    )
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
