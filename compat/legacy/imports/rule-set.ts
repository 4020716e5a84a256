// webpack 4's RuleSet, with which plugins read the config's rules, test files against them and write them back.
import { types } from "util";
import { describeValue } from "../../../support/describe-value";
import { splitLoader } from "../../config/split-loader";
import type { Data } from "../shapes";

type Matcher = (text: string) => boolean;
type Use = Data[] | ((data: Data) => Use);

interface Rule extends Data {
  use?: Use;
  rules?: Rule[];
  oneOf?: Rule[];
}

const SUBJECTS = ["resource", "realResource", "resourceQuery", "compiler", "issuer"];

export class RuleSet {
  readonly references = Object.create(null) as Data;
  readonly rules: Rule[];

  constructor(rules: unknown) {
    this.rules = RuleSet.normalizeRules(rules, this.references, "ref-");
  }

  /** webpack 5 allows falsy rules. */
  static normalizeRules(rules: unknown, references: Data = {}, ident = ""): Rule[] {
    if (!Array.isArray(rules)) return rules ? [RuleSet.normalizeRule(rules, references, ident)] : [];
    return rules.flatMap<Rule>((rule, index) =>
      rule ? RuleSet.normalizeRule(rule, references, `${ident}-${index}`) : [],
    );
  }

  /** Conditions become functions, and every way to name loaders becomes `use`. Other keys stay as they are. */
  static normalizeRule(given: unknown, references: Data = {}, ident = ""): Rule {
    if (typeof given === "string") return { use: [{ loader: given }] };
    const { test, include, exclude, loader, loaders = loader, query, options = query, ...rest } = given as Data;
    const rule: Rule = rest;
    if (test || include || exclude) rule.resource = { test, include, exclude };
    for (const key of SUBJECTS) if (rule[key]) rule[key] = RuleSet.normalizeCondition(rule[key]);

    const chain = typeof loaders === "string" && (options ? { loader: loaders, options } : loaders.split("!"));
    const use = rule.use ?? (chain || loaders);
    if (use) rule.use = RuleSet.normalizeUse(use, ident);
    for (const item of Array.isArray(rule.use) ? rule.use : []) {
      if (typeof item.ident === "string") references[item.ident] = item.options;
    }
    for (const key of ["rules", "oneOf"] as const) {
      if (rule[key]) rule[key] = RuleSet.normalizeRules(rule[key], references, `${ident}-${key}`);
    }
    return rule;
  }

  static normalizeUse(use: unknown, ident = ""): Use {
    if (typeof use === "function") return (data) => RuleSet.normalizeUse((use as (data: Data) => unknown)(data), ident);
    if (!Array.isArray(use)) return use ? [RuleSet.normalizeUseItem(use, ident)] : [];
    return use.flatMap((item, index) => RuleSet.normalizeUse(item, `${ident}-${index}`) as Data[]);
  }

  static normalizeUseItemString(request: string): Data {
    return splitLoader(request);
  }

  static normalizeUseItem(item: unknown, ident = ""): Data {
    if (typeof item === "string") return RuleSet.normalizeUseItemString(item);
    const { query, options = query, ...rest } = item as Data;
    if (!rest.loader) throw new Error("A rule's `use` has an item without a `loader`.");
    const hasIdent = typeof options === "object" && options !== null;
    return { options, ...(hasIdent && { ident: (options as Data).ident ?? ident }), ...rest };
  }

  static normalizeCondition(this: void, condition: unknown): Matcher {
    if (typeof condition === "string") return (text) => text.startsWith(condition);
    if (typeof condition === "function") return condition as Matcher;
    if (types.isRegExp(condition)) return (text) => condition.test(text);
    if (Array.isArray(condition)) {
      const choices = condition.filter(Boolean).map(RuleSet.normalizeCondition);
      return (text) => choices.some((matches) => matches(text));
    }
    const parts = Object.entries(condition ?? {}).flatMap(([key, value]) => (value ? partsOf(key, value) : []));
    if (parts.length === 0) throw new Error(`A rule needs a condition where it has ${describeValue(condition)}.`);
    return parts.length === 1 ? parts[0] : (text) => parts.every((matches) => matches(text));
  }

  /** The effects of the rules on a request, as `{ type, value }`. */
  exec(data: Data): Data[] {
    return effectsOf({ rules: this.rules }, data);
  }

  findOptionsByIdent(ident: string): unknown {
    if (!this.references[ident]) throw new Error(`No loader has options with the ident "${ident}".`);
    return this.references[ident];
  }
}

function partsOf(key: string, value: unknown): Matcher[] {
  if (key === "and") return (value as unknown[]).map(RuleSet.normalizeCondition);
  const matches = RuleSet.normalizeCondition(value);
  if (key === "not" || key === "exclude") return [(text) => !matches(text)];
  if (["or", "test", "include"].includes(key)) return [matches];
  throw new Error(`A rule's condition cannot have the key "${key}".`);
}

function applies(rule: Rule, data: Data): boolean {
  return SUBJECTS.every((key) => !rule[key] || (data[key] && (rule[key] as Matcher)(data[key] as string)));
}

function effectsOf({ use = [], enforce, rules = [], oneOf = [], ...rest }: Rule, data: Data): Data[] {
  const loadersIn = (each: Use | Data): Data[] =>
    typeof each === "function" ? loadersIn(each(data)) : Array.isArray(each) ? each.flatMap(loadersIn) : [each];
  const isMet = (rule: Rule): boolean => applies(rule, data);
  return [
    ...Object.entries(rest).flatMap(([type, value]) => (SUBJECTS.includes(type) ? [] : { type, value })),
    ...loadersIn(use).map((value) => ({ type: "use", value, enforce })),
    ...[...rules.filter(isMet), oneOf.find(isMet)].flatMap((rule) => (rule ? effectsOf(rule, data) : [])),
  ];
}
