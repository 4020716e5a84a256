import { types } from "util";
import type { OptionRule } from "../../support/check-options";
import { aFunction, checkOptions, milliseconds, oneOf } from "../../support/check-options";
import { describeValue } from "../../support/describe-value";
import { didYouMean } from "../../support/nearest";
import type { StaticPageSliceOptions } from "./types";

const OWNER = "StaticPageSlice";
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === "[object Object]" && !(Symbol.iterator in (value as object));
const isPath = (value: unknown): boolean => typeof value === "string" && value !== "" && !value.includes("\0");
// A glob or a bare extension would be taken for the start of a name, and match nothing.
const isPageRule = (rule: unknown): boolean =>
  types.isRegExp(rule) || typeof rule === "function" || (typeof rule === "string" && /^(\.\/)?[^.*][^*]*$/.test(rule));

const wholeNumber = (least: number, most: number): OptionRule => ({
  expected: `a whole number from ${least} to ${most}`,
  accepts: (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
});

/** For what may hold credentials: `checkOptions` would print the value that it refuses. */
const checkedBelow: OptionRule = { expected: "", accepts: () => true };

const RULES: Record<keyof StaticPageSliceOptions, OptionRule> = {
  slices: checkedBelow,
  dir: { expected: "the path of a folder", accepts: isPath },
  url: checkedBelow,
  headers: checkedBelow,
  test: {
    expected: "a regular expression such as /\\.html$/, the start of a name, a function, or an array of these",
    accepts: (value) => (Array.isArray(value) ? value.length > 0 && value.every(isPageRule) : isPageRule(value)),
  },
  missing: oneOf("error", "warn", "keep"),
  timeout: milliseconds,
  retries: wholeNumber(0, 10),
  concurrency: wholeNumber(1, 1000),
  fetch: aFunction,
};

/** Throws one error that names everything wrong with the options. */
export function checkSliceOptions(options: StaticPageSliceOptions): void {
  const problems = isRecord(options) ? sourceProblems(options).map((problem) => `${OWNER}: ${problem}`) : [];
  if (typeof options === "string") {
    throw new TypeError(`${OWNER}: the options must be an object such as { dir: "partials" }, but got a string.`);
  }
  try {
    checkOptions(OWNER, options, RULES);
  } catch (error) {
    problems.unshift((error as Error).message);
  }
  if (problems.length > 0) throw new TypeError(problems.join("\n"));
}

const kindOf = (value: unknown): string => (typeof value === "string" ? "a string" : describeValue(value));

function sourceProblems({ slices = {}, url, headers }: Record<string, unknown>): string[] {
  const problems = isRecord(slices)
    ? Object.entries(slices).flatMap(([name, source]) => sliceProblems(`the slice "${name}"`, source))
    : [`the option "slices" must be an object of slices by name, but got ${kindOf(slices)}.`];
  if (url !== undefined) problems.push(...urlProblems('the option "url"', url));
  else if (headers !== undefined) {
    problems.push('the option "headers" goes with the option "url". For one slice, write { url, headers }.');
  }
  return [...problems, ...headerProblems('the option "headers"', headers)];
}

function sliceProblems(what: string, source: unknown): string[] {
  if (typeof source === "string" || typeof source === "function") return [];
  const forms = "HTML text, { file }, { url, headers } or a function";
  if (!isRecord(source)) return [`${what} must be ${forms}, but got ${describeValue(source)}.`];

  const keys = ["file", "url", "headers"];
  const unknown = Object.keys(source).filter((key) => !keys.includes(key));
  if (unknown.length > 0) {
    return unknown.map((key) => `${what} has the unknown key "${key}".${didYouMean(key, keys)} A slice is ${forms}.`);
  }
  const { file, url, headers } = source;
  if ((file === undefined) === (url === undefined)) return [`${what} must have either "file" or "url".`];
  if (url !== undefined) {
    return [...urlProblems(`"url" of ${what}`, url), ...headerProblems(`"headers" of ${what}`, headers)];
  }
  if (headers !== undefined) return [`${what} has "headers", which go with "url" and not with "file".`];
  return isPath(file) ? [] : [`"file" of ${what} must be a path, but got ${describeValue(file)}.`];
}

function urlProblems(what: string, url: unknown): string[] {
  const expected = `${what} must be a full URL that starts with http:// or https://`;
  if (typeof url !== "string") return [`${expected}, but got ${describeValue(url)}.`];
  if (/^[^/]*\/\/[^/?#]*\[name]/.test(url)) {
    return [`${what} may have [name] only in its path or query, so that a name cannot choose the server.`];
  }
  try {
    return /^https?:$/.test(new URL(url).protocol) ? [] : [`${expected}.`];
  } catch {
    return [`${expected}.`];
  }
}

function headerProblems(what: string, headers: unknown = {}): string[] {
  if (!isRecord(headers)) return [`${what} must be a plain object of strings, but got ${kindOf(headers)}.`];
  return Object.entries(headers).flatMap(([name, value]) => {
    if (!HEADER_NAME.test(name)) return `${what} has a key that is no header name.`;
    if (typeof value !== "string") {
      return `"${name}" in ${what} must be a string, but got ${typeof value === "number" ? "a number" : kindOf(value)}.`;
    }
    return HEADER_VALUE.test(value.trim())
      ? []
      : `"${name}" in ${what} has a line break or a character beyond Latin-1.`;
  });
}
