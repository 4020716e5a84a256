// The arrays of webpack 4 that are Sets on 5, where some array methods warn and the others fail.
import type { OldApi } from "../advice/catalogue";
import { isCalledByUserCode } from "../attribution/stack-frames";
import type { Outcome } from "./forecast";
import { noteUse } from "./forecast";

const WARNING_KEYS =
  /^(\d+|length|push|concat|filter|find|findIndex|includes|indexOf|join|lastIndexOf|map|reduce|reduceRight|slice|some)$/;
const SET_KEYS = /^(forEach|keys|values|entries|constructor|toString)$/;
const WARNS: Outcome = {
  status: "deprecated",
  message: "It is a Set on webpack 5, which warns of its use as an array.",
};
const fails = (what: string): Outcome => ({
  status: "broken",
  message: `It is a Set on webpack 5, where ${what} fails.`,
});

export const isList = ({ on5, replacement }: OldApi): boolean =>
  on5 === "changed" && replacement.includes("methods of a Set");

/** None for a key that a Set has too. */
export function outcomeOfArrayKey(key: string): Outcome | undefined {
  if (SET_KEYS.test(key) || !(key in Array.prototype || /^\d+$/.test(key))) return undefined;
  return WARNING_KEYS.test(key) ? WARNS : fails(`${key}()`);
}

const views = new WeakMap<object, unknown[]>();
const originals = new WeakMap<object, unknown[]>();

export const originalOf = (value: unknown): unknown => originals.get(value as object) ?? value;

/** Hooks pass a compilation's lists as arguments. */
export const watchedArgument = (value: unknown): unknown => views.get(value as object) ?? value;

/** The same array, reporting how it is used. */
export function watchedList(list: unknown, entry: OldApi): unknown {
  if (!Array.isArray(list)) return list;
  if (views.has(list)) return views.get(list);
  function get(array: unknown[], key: string | symbol): unknown {
    const value = Reflect.get(array, key) as unknown;
    const outcome = typeof key === "string" && outcomeOfArrayKey(key);
    if (outcome && isCalledByUserCode(get)) noteUse(entry, outcome);
    if (key === Symbol.isConcatSpreadable) noteUse(entry, WARNS);
    return typeof value === "function" && key !== "constructor" ? value.bind(array) : value;
  }
  function set(array: unknown[], key: string | symbol, value: unknown): boolean {
    if (isCalledByUserCode(set)) noteUse(entry, fails("a write by index"));
    return Reflect.set(array, key, value);
  }
  const view = new Proxy(list as unknown[], { get, set });
  views.set(list, view);
  originals.set(view, list as unknown[]);
  return view;
}
