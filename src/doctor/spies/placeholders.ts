// Traces each old placeholder to the option or plugin that it was written in. webpack's warning names neither.
import type { Fn } from "../../../support/function";
import type { OptionAdvice } from "../advice/options";
import { hasOldPlaceholder, literalsIn, PATH_OPTIONS, placeholderAdvice, quoted } from "../advice/options";
import type { Slot } from "../attribution/find-plugins";
import type { Tracked } from "../attribution/running-plugin";
import { blame, contextSubject, runningSubject, siteFor } from "../attribution/running-plugin";
import { codeAt, currentSites, sourceOf } from "../attribution/stack-frames";
import type { Config } from "../config/shapes";
import type { Site } from "../protocol";
import { isForecast, plan } from "../trial/journal";
import { observe } from "../trial/observe";
import { observationOf, report, siteOf } from "../trial/options";
import type { Template } from "./path-templates";
import { gistOf, shareOf, templatesIn } from "./path-templates";

/** No subject means an option of the config. */
type Holder = Template & { subject?: Tracked };

export interface AssetPathHook {
  intercept(interceptor: { call(template: unknown): void }): void;
  tap(options: object, handler: typeof noteTemplate): void;
}

/** The options that webpack or another plugin may expand. Any other is expanded only by its own plugin. */
const FILE_NAME = /filename|^(public)?path$/i;
const holders: Holder[] = [];
let currentTemplate = "";
/** `active` is at work, and is the `caller` when the stack bears that out. */
let currentCall: { active?: Tracked; caller?: Tracked; site?: Site } = {};

const keyOf = ({ keys }: Holder): string => keys.filter((key) => !/^\d+$/.test(key)).pop() ?? "option";

export function findPlaceholders(configs: Config[], slots: Slot[]): void {
  for (const { entry, output = {}, optimization } of configs) {
    const paths = Object.fromEntries(Object.entries(output).filter(([key]) => PATH_OPTIONS.test(key)));
    const options = { entry, output: paths, optimization: { splitChunks: optimization?.splitChunks } };
    holders.push(...templatesIn(options, 5).filter((each) => FILE_NAME.test(keyOf(each))));
  }
  for (const { plugin, subject } of slots.filter((slot) => !slot.subject.isSkipped)) {
    for (const template of optionsOf(plugin)) {
      const holder = { ...template, subject };
      holders.push(holder);
      // On webpack 4 a plugin may fill in a file name by itself that it leaves to webpack on 5.
      const isOwnName = /filename$/i.test(keyOf(holder)) && !holder.isFunction && siteOf([holder.text]);
      if (isForecast && isOwnName) reportHolder(holder);
    }
  }
}

/** A plugin may keep copies of an option under other names, which the user cannot change. */
function optionsOf(plugin: object): Template[] {
  const all = templatesIn(plugin, 4).filter(({ keys }) => keys[0] !== "apply");
  const rank = (each: Template): number => (siteOf(quoted(each.text)) ? (siteOf([`${keyOf(each)}:`]) ? 2 : 1) : 0);
  return all.filter(
    (each) => !all.some((other) => gistOf(other.text) === gistOf(each.text) && rank(other) > rank(each)),
  );
}

function reportHolder(holder: Holder): void {
  const { subject, keys, text, isFunction } = holder;
  // legacy() translates the placeholders that a plugin passes to webpack.
  if (isForecast && subject?.isWrapped) return;
  const advice = placeholderAdvice(subject ? `${subject.name} ${keyOf(holder)}` : keys.join("."), text) as OptionAdvice;
  const isInConfig = siteOf(isFunction ? [text] : quoted(text));
  if (subject && subject.package !== "webpack" && !isInConfig) return reportPlugin(subject, advice, subject.site);
  report(isFunction ? { ...advice, fix: undefined } : advice);
}

function reportPlugin(subject: Tracked, advice: OptionAdvice, site: Site | undefined): void {
  // Code for both majors picks the placeholder that its webpack knows.
  const files = [site, subject.site].flatMap((each) => each?.file ?? []);
  if (isForecast && (subject.isWrapped || files.some((file) => sourceOf(file).includes("fullhash")))) return;
  observe(subject, { ...observationOf(advice), ...(isForecast && { kind: "use" }), fix: undefined, site });
}

export function followTemplates(hook: AssetPathHook | undefined): void {
  // Inside a handler, the stack and the context are no longer the caller's.
  hook?.intercept({ call: noteCaller });
  hook?.tap({ name: "doctor", stage: -Infinity }, noteTemplate);
}

function noteCaller(template: unknown): void {
  const mayBeOld = typeof template === "function" || hasOldPlaceholder(String(template));
  const sites = mayBeOld ? currentSites() : [];
  const caller = blame(sites, contextSubject(), runningSubject() !== undefined);
  currentCall = { caller, site: caller && siteFor(caller, sites), active: caller ?? contextSubject() };
}

/** Passes on the text of a function, which webpack 4 would otherwise call a second time. */
function noteTemplate(template: unknown, data?: { module?: unknown }): unknown {
  const text: unknown = isForecast && typeof template === "function" ? (template as Fn)(data) : template;
  currentTemplate = typeof text === "string" ? text : "";
  // In a module's file name `[hash]` is the module's, and is not deprecated.
  if (isForecast && !data?.module) reportPlaceholder();
  return text;
}

/** Returns whether the template that webpack is expanding was put down to someone. */
export function reportPlaceholder(): boolean {
  const advice = placeholderAdvice("a file name", currentTemplate);
  if (!advice) return false;
  const { caller, site, active } = currentCall;

  const candidates = holders.filter((each) => each.subject === active || FILE_NAME.test(keyOf(each)));
  const shares = candidates.map(({ text }) => shareOf(text, currentTemplate));
  const most = Math.max(0, ...shares);
  const best = candidates.filter((_each, index) => most > 0 && shares[index] === most);
  const own = best.filter(({ subject }) => subject && subject === active);
  // The config's source also has everyone else's templates.
  const code = !site ? "" : plan.project.configs.includes(site.file) ? codeAt(site) : sourceOf(site.file);
  const isInCode = literalsIn(code).some((text) => shareOf(text, currentTemplate) >= Math.max(most, 1));

  if (own.length > 0) own.forEach(reportHolder);
  else if (caller && isInCode) reportPlugin(caller, advice, site);
  else if (best.length > 0) best.forEach(reportHolder);
  // What is left on webpack 4 may be one of its own defaults.
  else if (isForecast) return false;
  else if (caller && caller.package !== "webpack") reportPlugin(caller, advice, site);
  else report({ ...advice, option: caller ? `${caller.name} options` : advice.option, fix: undefined });
  return true;
}
