// The ways to write a rule that only webpack 4 understood.
import { types } from "util";
import { orNothing } from "../../support/file-queries";
import { isPlain } from "../../support/plain-data";
import { isObject } from "../../support/plain-data";
import { findChangedOptions } from "../catalogue/options";
import type { Data, Fn } from "./shapes";

export interface RuleChange {
  /** Such as `module.rules[0].loaders`. */
  option: string;
  on5: "refused" | "deprecated";
  replacement: string;
  fix: string;
  /** As it was written. */
  value: unknown;
}

type Report = (change: RuleChange) => void;

const CONDITIONS = "test include exclude resource realResource resourceQuery issuer compiler".split(" ");
const renewedFunctions = new WeakSet<object>();
const LONGEST_LITERAL = 160;

/** A function or a pattern would not survive being printed. */
function literal(value: unknown): string {
  let isLossy = false;
  const check = (_key: string, each: unknown): unknown => {
    isLossy ||= Object(each) === each && !isPlain(each);
    return isLossy ? null : each;
  };
  const text = orNothing(() => JSON.stringify(value, check));
  return text && !isLossy && text.length <= LONGEST_LITERAL ? text : "/* the same value */";
}

/** Returns the same list, and the same rules, where nothing has to change. Nothing is written to. */
export function renewRules(rules: unknown, path = "", report: Report = () => undefined): unknown {
  return Array.isArray(rules)
    ? mapIfChanged(rules, (rule, index) => renewRule(rule, `${path}[${index}]`, report))
    : rules;
}

function mapIfChanged(list: unknown[], renew: (item: unknown, index: number) => unknown): unknown[] {
  const renewed = list.map(renew);
  return renewed.some((item, index) => item !== list[index]) ? renewed : list;
}

function renewRule(given: unknown, path: string, report: Report): unknown {
  if (!isObject(given)) return given;
  const rule = { ...given };
  const refused = (key: string, replacement: string, value: string): void =>
    report({
      option: `${path}.${key}`,
      on5: "refused",
      replacement,
      fix: `${replacement}: ${value}`,
      value: given[key],
    });

  const { loader } = rule;
  const isChain = loader && (typeof loader !== "string" || /[!?]/.test(loader));
  for (const key of isChain ? ["loader", "loaders"] : ["loaders"]) {
    const value = rule[key];
    delete rule[key];
    if (!value) continue;
    const options = rule.options ?? rule.query;
    const isText = typeof value === "string";
    rule.use = isText && options ? { loader: value, options } : isText ? value.split("!") : value;
    delete rule.options;
    delete rule.query;
    refused(key, "use", literal(rule.use));
  }
  renewOptions(rule, path, report);
  if (typeof rule.loader === "string" && rule.loader.includes("?")) {
    rule.use = [rule.loader];
    delete rule.loader;
  }
  if (rule.use) rule.use = renewUse(rule.use, `${path}.use`, report);

  for (const key of CONDITIONS.filter((each) => isOldCondition(rule[each]))) {
    rule[key] = renewCondition(rule[key]);
    refused(key, key, "{ and: [/* test and include */, { not: /* exclude */ }] }");
  }
  if (isObject(rule.resolve)) rule.resolve = renewResolve(rule.resolve, `${path}.resolve`, report);
  if (rule.type === "webassembly/experimental") refused("type", "type", literal((rule.type = "webassembly/sync")));
  for (const key of ["rules", "oneOf"]) if (rule[key]) rule[key] = renewRules(rule[key], `${path}.${key}`, report);
  return isSame(rule, given) ? given : rule;
}

function renewResolve(given: Data, path: string, report: Report): Data {
  const resolve = { ...given };
  const found = findChangedOptions({ resolve });
  for (const {
    entry,
    path: [, key],
    value,
  } of found) {
    delete resolve[key];
    report({
      option: `${path}.${key}`,
      on5: "refused",
      replacement: entry.replacement,
      fix: `// Remove ${key}.`,
      value,
    });
  }
  return found.length > 0 ? resolve : given;
}

const isSame = (copy: Data, given: Data): boolean =>
  Object.keys(copy).length === Object.keys(given).length &&
  Object.keys(copy).every((key) => key in given && copy[key] === given[key]);

/** For a rule or an item of its `use`. Options that are a query move into the request, where webpack 5 takes them. */
function renewOptions(holder: Data, path: string, report: Report): void {
  const { query } = holder;
  delete holder.query;
  if (query) {
    holder.options ??= query;
    report({
      option: `${path}.query`,
      on5: "refused",
      replacement: "options",
      fix: `options: ${literal(query)}`,
      value: query,
    });
  }
  const { loader, options } = holder;
  if (typeof options !== "string" || typeof loader !== "string") return;
  holder.loader = options ? `${loader}?${options}` : loader;
  delete holder.options;
  if (query) return;
  const fix = `options: ${literal(Object.fromEntries(new URLSearchParams(options)))}`;
  report({ option: `${path}.options`, on5: "deprecated", replacement: "an object", fix, value: options });
}

function renewUse(use: unknown, path: string, report: Report): unknown {
  if (Array.isArray(use)) return mapIfChanged(use, (item, index) => renewUse(item, `${path}[${index}]`, report));
  if (typeof use === "function") {
    if (renewedFunctions.has(use)) return use;
    const renewed: Fn = (data) => [renewUse((use as Fn)(data), path, report)].flat(Infinity);
    renewedFunctions.add(renewed);
    return renewed;
  }
  if (!isObject(use)) return use;
  const item = { ...use };
  renewOptions(item, path, report);
  return isSame(item, use) ? use : item;
}

/** A condition could have a `test`, `include` and `exclude` of its own. */
function isOldCondition(condition: unknown): boolean {
  if (!isObject(condition) || types.isRegExp(condition)) return false;
  return Object.entries(condition).some(
    ([key, inner]) => /^(test|include|exclude)$/.test(key) || isOldCondition(inner),
  );
}

function renewCondition(condition: unknown): unknown {
  if (Array.isArray(condition)) return condition.map(renewCondition);
  if (!isOldCondition(condition)) return condition;
  const { test, include, exclude, ...others } = condition as Data;
  const rest = Object.fromEntries(Object.entries(others).map(([key, inner]) => [key, renewCondition(inner)]));
  if (!test && !include && !exclude) return rest;
  const parts = [test, include, exclude && { not: [exclude] }].filter(Boolean).map(renewCondition);
  return { and: Object.keys(rest).length > 0 ? [...parts, rest] : parts };
}
