// The config options that webpack 5 warns of or refuses.
import type { Config, Data } from "../config/shapes";
import { isObject } from "../config/shapes";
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

type Rewrite = (value: unknown) => string | undefined;

const literal = (value: unknown): string => JSON.stringify(value) ?? "/* the same value */";
const renamed = (name: string): [string, Rewrite] => [name, (value) => `${name.split(".").pop()}: ${literal(value)}`];
const ids = (name: string, kind: string): [string, Rewrite] => [
  `optimization.${name}`,
  (value) => (value ? `${name}: "${kind}"` : undefined),
];
const REMOVE = "remove it, as it is not needed";
const dropped = (instead = REMOVE): [string, Rewrite] => [instead, () => undefined];

const REFUSED: Record<string, [string, Rewrite]> = {
  "output.jsonpFunction": renamed("output.chunkLoadingGlobal"),
  "output.chunkCallbackName": renamed("output.chunkLoadingGlobal"),
  "output.hotUpdateFunction": renamed("output.hotUpdateGlobal"),
  "output.jsonpScriptType": renamed("output.scriptType"),
  "output.futureEmitAssets": dropped(),
  "output.devtoolLineToLine": dropped(),
  "optimization.namedModules": ids("moduleIds", "named"),
  "optimization.namedChunks": ids("chunkIds", "named"),
  "optimization.hashedModuleIds": ids("moduleIds", "deterministic"),
  "optimization.occurrenceOrder": ids("moduleIds", "size"),
  "optimization.splitChunks.automaticNameMaxLength": dropped(),
  "resolve.concord": dropped(),
  "resolve.enforceModuleExtension": dropped(),
  "resolve.moduleExtensions": dropped("the full name of each module"),
  "resolveLoader.moduleExtensions": dropped("the full name of each loader"),
  serve: dropped("devServer"),
};

const PLACEHOLDERS: Record<string, string> = { hash: "fullhash", filebase: "base", moduleid: "id" };
const OLD_PLACEHOLDER = /\[(hash|filebase|moduleid)(?=[:\]])/g;
export const PATH_OPTIONS =
  /^(path|publicPath|filename|(chunk|css|cssChunk|sourceMap|hotUpdateChunk|hotUpdateMain)Filename)$/;
const DEVTOOL_ON_5 = /^(inline-|hidden-|eval-)?(nosources-)?(cheap-(module-)?)?source-map(-debugids)?$|^eval$/;

/** The deprecations that `adviseOnOptions` reports, which need no second report when webpack raises them. */
export const OPTION_CODES = /_(NO_EMIT_ON_ERRORS|EXTERNALS_FUNCTION_PARAMETERS|WARNINGS_FILTER|LOADER_OPTIONS_STRING)$/;

export function adviseOnOptions(config: Config): OptionAdvice[] {
  const placeholders = Object.entries(config.output ?? {}).flatMap(([key, value]) =>
    PATH_OPTIONS.test(key) && typeof value === "string" ? (placeholderAdvice(`output.${key}`, value) ?? []) : [],
  );
  const rules = isObject(config.module) ? ruleAdvice(config.module.rules, "module.rules") : [];
  return [...refused(config), ...nodeAdvice(config), ...deprecated(config), ...rules, ...placeholders];
}

export const quoted = (text: string): string[] => ['"', "'", "`"].map((quote) => quote + text + quote);

export const hasOldPlaceholder = (text: string): boolean => text.search(OLD_PLACEHOLDER) >= 0;

/** The stretches of text or of string literals that have an old placeholder. */
export const literalsIn = (code: string): string[] => code.split(/["'`{}\n]|\$(?=\{)|\\n/).filter(hasOldPlaceholder);

export function placeholderAdvice(option: string, template: string): OptionAdvice | undefined {
  const [found] = [...template.matchAll(OLD_PLACEHOLDER)].map((match) => match[1]);
  if (!found) return undefined;
  const key = option.split(/[. ]/).pop() as string;
  const rewritten = template.replace(OLD_PLACEHOLDER, (_match, name: string) => `[${PLACEHOLDERS[name]}`);
  return {
    option,
    api: `[${found}]`,
    status: "deprecated",
    replacement: found === "hash" ? "[fullhash], or [contenthash] for a hash of each file" : `[${PLACEHOLDERS[found]}]`,
    fix: `${key}: ${literal(rewritten)}`,
    marks: [...quoted(template), template, ...literalsIn(template), `[${found}`],
  };
}

function advice(option: string, status: OptionAdvice["status"], replacement: string, fix?: string): OptionAdvice {
  const key = option.split(".").pop() as string;
  return { option, api: option, status, replacement, fix, marks: [`${key}:`, key] };
}

function holderOf(config: Config, option: string): [Data, string] {
  const keys = option.split(".");
  const key = keys.pop() as string;
  const holder = keys.reduce<unknown>((parent, name) => (isObject(parent) ? parent[name] : undefined), config);
  return [isObject(holder) ? holder : {}, key];
}

function refused(config: Config): OptionAdvice[] {
  const found: OptionAdvice[] = [];
  const add = (option: string, replacement: string, fix?: string): void => {
    const [holder, key] = holderOf(config, option);
    found.push({ ...advice(option, "broken", replacement, fix), remove: () => delete holder[key] });
  };
  for (const [option, [replacement, rewrite]] of Object.entries(REFUSED)) {
    const [holder, key] = holderOf(config, option);
    if (key in holder) add(option, replacement, rewrite(holder[key]));
  }
  const { devtool } = config;
  if (typeof devtool === "string" && !DEVTOOL_ON_5.test(devtool)) {
    const words = ["inline", "hidden", "eval"].filter((word) => devtool.includes(word)).slice(0, 1);
    const details = ["nosources", "cheap", "module"].filter((word) => devtool.includes(word));
    const name = [...words, ...details.filter((word) => word !== "module" || details.includes("cheap")), "source-map"];
    const value = /source-?map/.test(devtool) ? name.join("-") : devtool.includes("eval") && "eval";
    add("devtool", "the same words in webpack 5's order", `devtool: ${literal(value)}`);
  }
  if (config.optimization?.moduleIds === "total-size") add("optimization.moduleIds", '"size"', 'moduleIds: "size"');
  if (holderOf(config, "optimization.splitChunks.name")[0].name === true) {
    add("optimization.splitChunks.name", REMOVE);
  }
  return found;
}

function nodeAdvice({ node }: Config): OptionAdvice[] {
  if (!isObject(node)) return [];
  const keys = Object.keys(node).filter((key) => !["global", "__filename", "__dirname"].includes(key));
  const isOff = (key: string): boolean => node[key] === "empty" || node[key] === false;
  const isGlobal = (key: string): boolean => ["process", "Buffer", "setImmediate", "console"].includes(key);
  // One fix for all, since each would overwrite the one before.
  const empty = keys.filter((key) => isOff(key) && !isGlobal(key));
  const entries = empty.map((key) => `${literal(key)}: false`).join(", ");
  const fix = `fallback: { ${entries} } // inside resolve; remove ${empty.join(", ")} from node`;
  return keys.map((key) => {
    const polyfill = isGlobal(key) ? "ProvidePlugin" : "resolve.fallback";
    const replacement = isGlobal(key) && isOff(key) ? REMOVE : polyfill;
    const found = advice(`node.${key}`, "broken", replacement, empty.includes(key) ? fix : undefined);
    return { ...found, option: "node", remove: () => delete node[key] };
  });
}

function deprecated({ optimization, externals, stats }: Config): OptionAdvice[] {
  const found: OptionAdvice[] = [];
  if (optimization?.noEmitOnErrors !== undefined) {
    const fix = `emitOnErrors: ${!optimization.noEmitOnErrors}`;
    found.push(
      advice("optimization.noEmitOnErrors", "deprecated", "optimization.emitOnErrors, which is its opposite", fix),
    );
  }
  if (optimization?.moduleIds === "hashed") {
    found.push(advice("optimization.moduleIds", "deprecated", '"deterministic"', 'moduleIds: "deterministic"'));
  }
  if ([externals].flat(3).some((each) => typeof each === "function" && each.length === 3)) {
    const fix = "({ context, request }, callback) => { /* the same body */ }";
    found.push(advice("externals", "deprecated", "a function of ({ context, request }, callback)", fix));
  }
  if (isObject(stats) && stats.warningsFilter !== undefined) {
    found.push(
      advice("stats.warningsFilter", "deprecated", "ignoreWarnings", "ignoreWarnings: [/* the same patterns */]"),
    );
  }
  return found;
}

function ruleAdvice(rules: unknown, path: string): OptionAdvice[] {
  if (Array.isArray(rules)) return rules.flatMap((rule, index) => ruleAdvice(rule, `${path}[${index}]`));
  if (!isObject(rules)) return [];
  const rule = rules;
  const found: OptionAdvice[] = [];
  const rename = (from: string, to: string, value = rule[from]): void => {
    const remove = (): void => {
      delete rule[from];
      rule[to] = value;
    };
    found.push({ ...advice(`${path}.${from}`, "broken", to, `${to}: ${literal(value)}`), remove });
  };
  if (rule.query !== undefined) rename("query", "options");
  if (rule.loaders !== undefined) rename("loaders", "use");
  if (Array.isArray(rule.loader)) rename("loader", "use");
  if (typeof rule.loader === "string" && rule.loader.includes("!")) rename("loader", "use", rule.loader.split("!"));
  if (typeof rule.options === "string") {
    const fix = `options: ${literal(Object.fromEntries(new URLSearchParams(rule.options)))}`;
    found.push({ ...advice(`${path}.options`, "deprecated", "an object", fix), marks: [rule.options] });
  }
  return [...found, ...["rules", "oneOf", "use"].flatMap((key) => ruleAdvice(rule[key], `${path}.${key}`))];
}
