// Traces each old placeholder to the option or plugin that it was written in. webpack's warning names neither.
import type { OptionAdvice } from "../advice/options";
import { hasOldPlaceholder, literalsIn, PATH_OPTIONS, placeholderAdvice, quoted } from "../advice/options";
import type { Config } from "../config/shapes";
import type { Site } from "../protocol";
import type { Member } from "./cast";
import { blame, contextActor, runningActor, siteFor } from "./cast";
import { codeAt, currentSites, sourceOf } from "./frames";
import type { Fn } from "./handlers";
import { isForecast, plan } from "./journal";
import { observe } from "./observe";
import { observationOf, report, siteOf } from "./options";
import type { Slot } from "./roster";
import type { Template } from "./templates";
import { gistOf, shareOf, templatesIn } from "./templates";

/** No member means an option of the config. */
type Holder = Template & { member?: Member };

export interface AssetPathHook {
  intercept(interceptor: { call(template: unknown): void }): void;
  tap(options: object, handler: typeof noteTemplate): void;
}

/** The options that webpack or another plugin may expand. Any other is expanded only by its own plugin. */
const FILE_NAME = /filename|^(public)?path$/i;
const holders: Holder[] = [];
let currentTemplate = "";
/** `actor` is at work, and is the `caller` when the stack bears that out. */
let currentCall: { actor?: Member; caller?: Member; site?: Site } = {};

const keyOf = ({ keys }: Holder): string => keys.filter((key) => !/^\d+$/.test(key)).pop() ?? "option";

export function findPlaceholders(configs: Config[], slots: Slot[]): void {
  for (const { entry, output = {}, optimization } of configs) {
    const paths = Object.fromEntries(Object.entries(output).filter(([key]) => PATH_OPTIONS.test(key)));
    const options = { entry, output: paths, optimization: { splitChunks: optimization?.splitChunks } };
    holders.push(...templatesIn(options, 5).filter((each) => FILE_NAME.test(keyOf(each))));
  }
  for (const { plugin, member } of slots.filter((slot) => !slot.member.isSkipped)) {
    for (const template of optionsOf(plugin)) {
      const holder = { ...template, member };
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
  const { member, keys, text, isFunction } = holder;
  // legacy() translates the placeholders that a plugin passes to webpack.
  if (isForecast && member?.isWrapped) return;
  const advice = placeholderAdvice(member ? `${member.name} ${keyOf(holder)}` : keys.join("."), text) as OptionAdvice;
  const isInConfig = siteOf(isFunction ? [text] : quoted(text));
  if (member && member.package !== "webpack" && !isInConfig) return reportPlugin(member, advice, member.site);
  report(isFunction ? { ...advice, fix: undefined } : advice);
}

function reportPlugin(member: Member, advice: OptionAdvice, site: Site | undefined): void {
  // Code for both majors picks the placeholder that its webpack knows.
  const files = [site, member.site].flatMap((each) => each?.file ?? []);
  if (isForecast && (member.isWrapped || files.some((file) => sourceOf(file).includes("fullhash")))) return;
  observe(member, { ...observationOf(advice), ...(isForecast && { kind: "use" }), fix: undefined, site });
}

export function followTemplates(hook: AssetPathHook | undefined): void {
  // Inside a handler, the stack and the context are no longer the caller's.
  hook?.intercept({ call: noteCaller });
  hook?.tap({ name: "doctor", stage: -Infinity }, noteTemplate);
}

function noteCaller(template: unknown): void {
  const mayBeOld = typeof template === "function" || hasOldPlaceholder(String(template));
  const sites = mayBeOld ? currentSites() : [];
  const caller = blame(sites, contextActor(), runningActor() !== undefined);
  currentCall = { caller, site: caller && siteFor(caller, sites), actor: caller ?? contextActor() };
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
  const { caller, site, actor } = currentCall;

  const candidates = holders.filter((each) => each.member === actor || FILE_NAME.test(keyOf(each)));
  const shares = candidates.map(({ text }) => shareOf(text, currentTemplate));
  const most = Math.max(0, ...shares);
  const best = candidates.filter((_each, index) => most > 0 && shares[index] === most);
  const own = best.filter(({ member }) => member && member === actor);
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
