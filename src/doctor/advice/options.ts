// The config options that webpack 5 warns of or refuses.
import { loadCatalogue, renewRules } from "../../../compat";
import { isObject } from "../../../support/plain-data";
import type { Config } from "../config/shapes";
import type { Status } from "../report";

export interface OptionAdvice {
  /** Such as `output.filename`. */
  option: string;
  api: string;
  status: Exclude<Status, "ok">;
  replacement: string;
  fix?: string;
  /** Text by which to find it in the config's source, best first. */
  marks: string[];
  /** Makes the config one that webpack 5 accepts. */
  remove?: () => void;
}

const { EXTERNALS_FIX, findChangedOptions, KEPT_NODE_OPTIONS, NODE_GLOBALS } = loadCatalogue();
const { OLD_PLACEHOLDER, RENAMED_PLACEHOLDERS, toNewPlaceholders } = loadCatalogue();

const STATUS = { refused: "broken", deprecated: "deprecated" } as const;
const literal = (value: unknown): string => JSON.stringify(value) ?? "/* the same value */";

export const PATH_OPTIONS =
  /^(path|publicPath|filename|(chunk|css|cssChunk|sourceMap|hotUpdateChunk|hotUpdateMain)Filename)$/;

/** The deprecations that `adviseOnOptions` reports, which need no second report when webpack raises them. */
export const OPTION_CODES = /_(NO_EMIT_ON_ERRORS|EXTERNALS_FUNCTION_PARAMETERS|WARNINGS_FILTER|LOADER_OPTIONS_STRING)$/;

export function adviseOnOptions(config: Config): OptionAdvice[] {
  const placeholders = Object.entries(config.output ?? {}).flatMap(([key, value]) =>
    PATH_OPTIONS.test(key) && typeof value === "string" ? (placeholderAdvice(`output.${key}`, value) ?? []) : [],
  );
  const changed = changedOptions(config);
  const withStatus = (wanted: Status): OptionAdvice[] => changed.filter(({ status }) => status === wanted);
  return [
    ...withStatus("broken"),
    ...nodeAdvice(config),
    ...withStatus("deprecated"),
    ...externalsAdvice(config),
    ...ruleAdvice(config),
    ...placeholders,
  ];
}

export const quoted = (text: string): string[] => ['"', "'", "`"].map((quote) => quote + text + quote);

export const hasOldPlaceholder = (text: string): boolean => text.search(OLD_PLACEHOLDER) >= 0;

/** The stretches of text or of string literals that have an old placeholder. */
export const literalsIn = (code: string): string[] => code.split(/["'`{}\n]|\$(?=\{)|\\n/).filter(hasOldPlaceholder);

export function placeholderAdvice(option: string, template: string): OptionAdvice | undefined {
  const [found] = [...template.matchAll(OLD_PLACEHOLDER)].map((match) => match[1]);
  if (!found) return undefined;
  const key = option.split(/[. ]/).pop() as string;
  return {
    option,
    api: `[${found}]`,
    status: "deprecated",
    replacement:
      found === "hash"
        ? "[fullhash], or [contenthash] for a hash of each file"
        : `[${RENAMED_PLACEHOLDERS[found.toLowerCase()]}]`,
    fix: `${key}: ${literal(toNewPlaceholders(template))}`,
    marks: [...quoted(template), template, ...literalsIn(template), `[${found}`],
  };
}

function advice(option: string, status: OptionAdvice["status"], replacement: string, fix?: string): OptionAdvice {
  const key = option.split(".").pop() as string;
  return { option, api: option, status, replacement, fix, marks: [`${key}:`, key] };
}

function changedOptions(config: Config): OptionAdvice[] {
  return findChangedOptions(config).flatMap(({ entry, path, holder, value, fix }) => {
    const found = advice(path.join("."), STATUS[entry.on5], entry.replacement, fix);
    if (entry.on5 === "deprecated") return value === undefined ? [] : found;
    return { ...found, remove: () => delete holder[path[path.length - 1]] };
  });
}

function nodeAdvice({ node }: Config): OptionAdvice[] {
  if (!isObject(node)) return [];
  const keys = Object.keys(node).filter((key) => !KEPT_NODE_OPTIONS.includes(key));
  const isOff = (key: string): boolean => node[key] === "empty" || node[key] === false;
  const isGlobal = (key: string): boolean => NODE_GLOBALS.some(([name]) => name === key);
  // One fix for all, since each would overwrite the one before.
  const empty = keys.filter((key) => isOff(key) && !isGlobal(key));
  const entries = empty.map((key) => `${literal(key)}: false`).join(", ");
  const fix = `fallback: { ${entries} } // inside resolve; remove ${empty.join(", ")} from node`;
  return keys.map((key) => {
    const polyfill = isGlobal(key) ? "ProvidePlugin" : "resolve.fallback";
    const replacement = isGlobal(key) && isOff(key) ? "remove it, as it is not needed" : polyfill;
    const found = advice(`node.${key}`, "broken", replacement, empty.includes(key) ? fix : undefined);
    return { ...found, option: "node", remove: () => delete node[key] };
  });
}

function externalsAdvice({ externals }: Config): OptionAdvice[] {
  if (![externals].flat(3).some((each) => typeof each === "function" && each.length === 3)) return [];
  return [advice("externals", "deprecated", "a function of ({ context, request }, callback)", EXTERNALS_FIX)];
}

function ruleAdvice({ module }: Config): OptionAdvice[] {
  if (!isObject(module)) return [];
  const found: OptionAdvice[] = [];
  const remove = (): void => void (module.rules = renewRules(module.rules));
  renewRules(module.rules, "module.rules", ({ option, on5, replacement, fix, value }) => {
    const more = on5 === "refused" ? { remove } : { marks: [String(value)] };
    found.push({ ...advice(option, STATUS[on5], replacement, fix), ...more });
  });
  return found;
}
