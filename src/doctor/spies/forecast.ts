// Turns the use of an old API on webpack 4 into what will happen on webpack 5.
import type { OldApi } from "../advice/catalogue";
import { adviceOf } from "../advice/catalogue";
import type { Advice, Observation, Site } from "../protocol";
import type { Member } from "../trial/cast";
import { blame, contextActor, siteFor } from "../trial/cast";
import { currentSites, sourceOf } from "../trial/frames";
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
export const isHandled = (member: Member, api: string, { status }: Outcome): boolean =>
  handled.has(`${member.id} ${api} ${status}`);

/** For a use by whoever is running now. */
export function noteUse(advice: Advice, outcome: Outcome): void {
  const active = contextActor();
  if (!active || isHandled(active, advice.api, outcome)) return;
  const sites = currentSites();
  const member = blame(sites, active, false);
  if (member) noteUseBy(member, advice, outcome, siteFor(member, sites));
}

export function noteUseBy(member: Member, advice: Advice, outcome: Outcome, site: Site | undefined): void {
  handled.add(`${member.id} ${advice.api} ${outcome.status}`);
  if (!site || member.isBuiltIn || (member.isWrapped && advice.isRestored) || hasOtherRoute(member, advice, site))
    return;
  observe(member, { kind: "use", ...adviceOf(advice), ...outcome, site, isImport: member.bringsLoader });
}

/** Code written for both versions takes its old route on webpack 4. Its source then names the new one too. */
function hasOtherRoute(member: Member, { api, replacement }: Advice, site: Site): boolean {
  if (api.endsWith(".plugin()")) return false;
  const files = new Set([site.file, member.site?.file ?? site.file]);
  const source = [...files].map(sourceOf).join("\n").replace(COMMENTS, "");
  const known: string[] = source.match(NEWER_APIS) ?? [];
  const needed: string[] | null = replacement.match(NEWER_APIS);
  if (VERSION_TEST.test(source)) return true;
  // getHooks came with html-webpack-plugin 4, so it says nothing of webpack 5.
  return needed ? needed.some((name) => known.includes(name)) : known.some((name) => name !== "getHooks");
}
