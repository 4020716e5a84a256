// Turns the use of an old API on webpack 4 into what will happen on webpack 5.
import type { OldApi } from "../advice/catalogue";
import { adviceOf } from "../advice/catalogue";
import type { Tracked } from "../attribution/running-plugin";
import { blame, contextSubject, siteFor } from "../attribution/running-plugin";
import { currentSites, sourceOf } from "../attribution/stack-frames";
import type { Advice, Observation, Site } from "../protocol";
import { isForecast } from "../trial/journal";
import { observe } from "../trial/observe";

export type Outcome = Pick<Observation, "status" | "message">;

export const GONE: Outcome = { status: "broken", message: "webpack 5 does not have it." };
export const WARNS: Outcome = { status: "deprecated", message: "webpack 5 warns of it." };

const NEWER_APIS =
  /\b(processAssets|chunkGraph|moduleGraph|getCompilationHooks|getHooks|getCache|modifiedFiles|emittedAssets)\b/g;
const VERSION_TEST = /\bis_?webpack_?[45]|webpackMajorVersion/i;
const COMMENTS = /^\s*(\/\/|\/?\*).*$/gm;
const handled = new Set<string>();

export const outcomeOf = ({ on5 }: OldApi): Outcome => (on5 === "gone" ? GONE : WARNS);

/** Lets a spy skip the look at the stack. */
export const isHandled = (subject: Tracked, api: string, { status }: Outcome): boolean =>
  handled.has(`${subject.id} ${api} ${status}`);

/** For a use by whoever is running now. */
export function noteUse(advice: Advice, outcome: Outcome): void {
  const active = contextSubject();
  if (!active || isHandled(active, advice.api, outcome)) return;
  const sites = currentSites();
  const subject = blame(sites, active, false);
  if (subject) noteUseBy(subject, advice, outcome, siteFor(subject, sites));
}

/** `isCertain` is for code that is known to be on its route for webpack 5. */
export function noteUseBy(
  subject: Tracked,
  advice: Advice,
  outcome: Outcome,
  site: Site | undefined,
  isCertain = false,
): void {
  handled.add(`${subject.id} ${advice.api} ${outcome.status}`);
  if (!site || subject.isBuiltIn || (subject.isWrapped && advice.isRestored)) return;
  if (!isCertain && hasOtherRoute(subject, advice, site)) return;
  observe(subject, { kind: "use", ...adviceOf(advice), ...outcome, site, isImport: subject.bringsLoader });
}

/** Code written for both versions takes its old route on webpack 4. Its source then names the new one too. */
function hasOtherRoute(subject: Tracked, { api, replacement }: Advice, site: Site): boolean {
  if (api.endsWith(".plugin()")) return false;
  const files = new Set([site.file, subject.site?.file ?? site.file]);
  const source = [...files].map(sourceOf).join("\n").replace(COMMENTS, "");
  const known: string[] = source.match(NEWER_APIS) ?? [];
  const needed: string[] | null = replacement.match(NEWER_APIS);
  // Under `run` it has asked for the version, and still taken this route.
  if (VERSION_TEST.test(source)) return isForecast;
  // getHooks came with html-webpack-plugin 4, so it says nothing of webpack 5.
  return needed ? needed.some((name) => known.includes(name)) : known.some((name) => name !== "getHooks");
}
