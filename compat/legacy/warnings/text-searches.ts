// A search for text of webpack 4's runtime fails without a sign. A string cannot be given methods of its own, so for
// the length of one synchronous handler those of all strings are watched.
import { types } from "util";
import { oncePer } from "../../../support/memoize";
import type { Fn, Scope } from "../scope/scope";
import { currentScope } from "../scope/scope";
import type { Compilation } from "../shapes";
import { warn } from "./warn";

export interface Search {
  text: string;
  pattern: string | RegExp;
  /** `replace` and `replaceAll` change the text, `split` takes it apart, and the others only look. */
  method: string;
}

export const REPLACING = ["replace", "replaceAll"];
export const SEARCHING = [...REPLACING, "split", "indexOf", "lastIndexOf", "includes", "startsWith", "match", "search"];

/** Words of the code that webpack 4 wrote itself. */
const RUNTIME_WORDS =
  /__webpack_require__|installed(Modules|Chunks|CssChunks)|webpackJsonp|webpackBootstrap|jsonpScriptSrc|jsonpArray|[dD]eferredModules|modules\\?\[moduleId|hotCreateRequire|(\\?\*){6}/;

const sourceOf = (pattern: string | RegExp): string => (typeof pattern === "string" ? pattern : pattern.source);

export const namesRuntime = ({ pattern }: Search): boolean => RUNTIME_WORDS.test(sourceOf(pattern));
/** As against a search for line ends or spaces, which any text may lack. */
export const namesCode = ({ pattern }: Search): boolean => /(?<!\\)[a-z]{3}/i.test(sourceOf(pattern));

export const isFound = ({ text, pattern }: Search): boolean =>
  typeof pattern === "string" ? text.includes(pattern) : text.search(pattern) >= 0;

let isListening = false;

/** `listener` hears of each call of one of `methods`, just before it. */
export function overhearingSearches<Result>(
  methods: string[],
  listener: (search: Search) => void,
  work: () => Result,
  isHeard: () => unknown = currentScope,
): Result {
  const strings = String.prototype as unknown as Record<string, Fn | undefined>;
  const originals = methods.map((method) => [method, strings[method]] as const);
  for (const [method, original] of originals) {
    if (!original) continue;
    Reflect.set(strings, method, function (this: unknown, ...args: unknown[]) {
      const [pattern] = args;
      const isSearch = typeof this === "string" && (typeof pattern === "string" || types.isRegExp(pattern));
      if (isSearch && !isListening && isHeard()) {
        isListening = true;
        try {
          listener({ text: this, pattern, method });
        } finally {
          isListening = false;
        }
      }
      return original.apply(this, args);
    });
  }
  try {
    return work();
  } finally {
    for (const [method, original] of originals) if (original) Reflect.set(strings, method, original);
  }
}

const foundIn = oncePer<Compilation, Set<string>>(() => new Set());

/** A pattern is tried on each chunk or file, and needs to match only one. */
export function expectMatch(
  search: Search,
  api: string,
  scope: Scope,
  compilation: Compilation,
  matters = (): boolean => true,
): void {
  const { pattern, method } = search;
  const shown = typeof pattern === "string" ? JSON.stringify(pattern) : String(pattern);
  const found = foundIn(compilation);
  if (isFound(search)) return void found.add(shown);
  warn(scope, {
    code: "LEGACY_REPLACEMENT_MISSED",
    api,
    problem:
      `it ${REPLACING.includes(method) ? "replaces" : "looks for"} ${shown.slice(0, 120)} in ${api}, ` +
      "which matches nothing in the code that webpack 5 writes. The build lacks that change.",
    replacement: "a RuntimeModule",
    isCleared: () => found.has(shown) || !matters(),
  });
}
