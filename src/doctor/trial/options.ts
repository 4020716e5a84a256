// Reports the config's own old options.
import { ignorePluginAdvice } from "../advice/ignore-plugin";
import type { OptionAdvice } from "../advice/options";
import { adviseOnOptions, placeholderAdvice } from "../advice/options";
import type { Config } from "../config/shapes";
import { isPlain } from "../config/shapes";
import type { Observation, Site } from "../protocol";
import type { Member } from "./cast";
import { enlist } from "./cast";
import { sourceOf } from "./frames";
import { projectImports } from "./imports";
import { isForecast, plan } from "./journal";
import { observe } from "./observe";
import { isProjectFile } from "./packages";
import type { Slot } from "./roster";

/** A file name with an old placeholder, in the options of a plugin. */
const pluginTemplates = new Map<string, { member: Member; advice: OptionAdvice }>();
const reportedTemplates = new Set<string>();
let currentTemplate: unknown;

export function reportOptions(configs: Config[], slots: Slot[]): void {
  const ofIgnorers = slots
    .filter(({ member }) => member.package === "webpack" && member.name === "IgnorePlugin")
    .flatMap(({ plugin }) => ignorePluginAdvice(plugin, configFiles().map(sourceOf).join("\n")) ?? []);
  for (const advice of [...configs.flatMap(adviseOnOptions), ...ofIgnorers]) {
    report(advice);
    if (!isForecast) advice.remove?.();
  }
  for (const { plugin, member } of slots) {
    if (member.isSkipped) continue;
    for (const [key, template] of stringsIn(plugin, 3)) {
      const advice = placeholderAdvice(`${member.name} ${key}`, template);
      if (!advice) continue;
      if (!pluginTemplates.has(template)) pluginTemplates.set(template, { member, advice });
      // legacy() translates the placeholders that a plugin passes to webpack.
      const isOwnName = /filename$/i.test(key) && !member.isWrapped && siteOf([template]);
      if (isForecast && isOwnName) report(advice);
    }
  }
}

function stringsIn(holder: object, depth: number): [string, string][] {
  if (depth === 0 || typeof holder === "function") return [];
  return Object.entries(Object.getOwnPropertyDescriptors(holder)).flatMap(([key, { value }]): [string, string][] => {
    if (typeof value === "string") return [[key, value]];
    return isPlain(value) ? stringsIn(value, depth - 1) : [];
  });
}

function observationOf({ api, status, replacement, fix }: OptionAdvice): Observation {
  const message = status === "broken" ? "webpack 5 refuses a config that has it." : "webpack 5 warns of it.";
  return { kind: "warning", status, api, message, replacement, fix };
}

function report(advice: OptionAdvice): void {
  reportedTemplates.add(advice.marks[0]);
  const member = enlist({
    // Two configs may each have the option, with a value and a fix of its own.
    id: `option ${advice.option} ${advice.option === "node" ? "" : advice.fix}`,
    kind: "option",
    name: advice.option,
    package: null,
    version: null,
  });
  observe(member, {
    ...observationOf(advice),
    site: siteOf(advice.marks) ?? { file: plan.project.configs[0], line: 0 },
  });
}

function configFiles(): string[] {
  return [...plan.project.configs, ...projectImports.map(({ file }) => file).filter(isProjectFile)];
}

function siteOf(marks: string[]): Site | undefined {
  for (const mark of marks) {
    for (const file of configFiles()) {
      const lines = sourceOf(file).split("\n");
      const index = lines.findIndex((line) => line.includes(mark) && !/^\s*(\/\/|\/?\*)/.test(line));
      if (index >= 0) return { file, line: index + 1 };
    }
  }
  return undefined;
}

/** webpack's warning does not say which file name it is about. */
export function noteTemplate(template: unknown): void {
  currentTemplate = template;
}

/** Returns whether the old placeholder that webpack has just met was traced to an option or a plugin's default. */
export function reportPlaceholder(blamed: Member | undefined): boolean {
  const template = typeof currentTemplate === "string" ? currentTemplate : "";
  const isIn = (known: string): boolean => known.includes("[") && template.includes(known);
  if ([...reportedTemplates].some(isIn)) return true;
  const holder = [...pluginTemplates].find(([known]) => isIn(known));
  const advice = holder?.[1].advice ?? placeholderAdvice("a file name", template);
  const member = holder?.[1].member ?? blamed;
  if (advice && member && !siteOf([advice.marks[0]])) observe(member, { ...observationOf(advice), fix: undefined });
  else if (advice) report(advice);
  else if (!member) report(placeholderAdvice("a file name that a function returns", "[hash]") as OptionAdvice);
  return Boolean(advice) || !member;
}
