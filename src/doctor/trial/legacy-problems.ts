// The warnings and errors by which legacy() says that a plugin's work has no effect on webpack 5.
import { messageOf } from "../../../support/describe-value";
import { allTracked, blame, siteFor } from "../attribution/running-plugin";
import { observe, sitesOf } from "./observe";

interface LegacyProblem {
  code: string;
  plugin: string;
  api: string;
  replacement: string;
}

/** Returns whether it was one, and was put down to a plugin. */
export function reportLegacyProblem(problem: unknown): boolean {
  const { code, plugin, api, replacement } = Object(problem) as Partial<LegacyProblem>;
  if (!String(code).startsWith("LEGACY_") || !api || !replacement) return false;
  const sites = sitesOf(problem);
  const named = allTracked().find((each) => each.kind === "plugin" && [each.name, each.package].includes(plugin ?? ""));
  const subject = blame(sites, named, true);
  if (!subject) return false;
  // Without the plugin's name and the advice, which a finding has apart.
  const message = messageOf(problem)
    .replace(`${plugin}: it`, "It")
    .replace(/ Use a release of the plugin[^]*/, ` [${code}]`);
  const site = siteFor(subject, sites);
  observe(subject, { kind: "warning", status: "broken", api, replacement, isRestored: false, message, site });
  return true;
}
