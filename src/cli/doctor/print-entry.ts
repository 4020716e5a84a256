// One plugin, loader or option of the report.
import { isInDoubt } from "../../doctor/advice/temporary-folder";
import type { Finding, OtherReport, PluginReport, Report } from "../../doctor/report";
import type { Paint } from "../terminal";

export type Entry = PluginReport | OtherReport;

const COLOURS = { broken: "red", deprecated: "yellow", ok: "green" } as const;
const SHOWN_FINDINGS = 4;
const KINDS = { loader: "loader", option: "config option", build: "" };

export const indent = (lines: string[]): string[] =>
  lines.flatMap((line) => line.split("\n")).map((line) => `  ${line}`);

export const renderEntry = (entry: Entry, report: Report, paint: Paint): string[] => [
  heading(entry, paint),
  ...indent(details(entry, report, paint)),
];

export const placeOf = ({ file, line }: Finding, paint: Paint): string =>
  file ? paint("dim", ` at ${file}${line ? `:${line}` : ""}`) : "";

export function noteOn(entry: Entry, paint: Paint): string {
  const origin = [entry.package !== entry.name && entry.package, entry.version].filter(Boolean).join(" ");
  const note = ["kind" in entry && KINDS[entry.kind], origin].filter(Boolean).join(", ");
  return note && paint("dim", ` (${note})`);
}

export function heading(entry: Entry, paint: Paint): string {
  const name = entry.status === "ok" ? entry.name : paint("bold", entry.name);
  return `${paint(COLOURS[entry.status], entry.status)} ${name}${noteOn(entry, paint)}`;
}

function details(entry: Entry, report: Report, paint: Paint): string[] {
  const lines = entry.findings.slice(0, SHOWN_FINDINGS).flatMap((finding) => describe(finding, paint));
  const hidden = entry.findings.slice(SHOWN_FINDINGS).map(({ api }) => api);
  if (hidden.length > 0) lines.push(`Also: ${hidden.join(", ")} (--json has the details)`);
  const fixes = [...new Set(entry.findings.flatMap(({ fix }) => fix ?? []))];
  // webpack 4 does not know the new options.
  const where = report.forecast ? "In the config, once it is on webpack 5:" : "In the config:";
  const advice = "kind" in entry ? fixes.length > 0 && where : verdict(entry, report, fixes.length > 0);
  return [...lines, ...(advice ? [advice] : []), ...indent(fixes).map((line) => paint("cyan", line))];
}

function describe(finding: Finding, paint: Paint): string[] {
  return [finding.api + placeOf(finding, paint), ...indent([finding.message, `Instead: ${finding.replacement}`])];
}

function verdict({ fixedByLegacy, findings }: PluginReport, { forecast, command }: Report, hasFix: boolean): string {
  if (command) return "run is not enough for it. Update, mend or remove the plugin.";
  if (fixedByLegacy) return "Tried with legacy(), which fixes it. In the config:";
  if (hasFix) return `Not tried${forecast ? " on webpack 5" : ""}, but legacy() restores what it uses. In the config:`;
  if (findings.every(isInDoubt)) return "The plugin may be healthy. If it works under webpack itself, use --skip.";
  return `${fixedByLegacy === false ? "Tried with legacy(), which is not enough. " : ""}Update, mend or remove the plugin.`;
}
