// The report for people.
import { isInDoubt } from "../advice/temporary-folder";
import type { Finding, OtherReport, PluginReport, Report, Status } from "../report";
import { worstFirst } from "../report";
import type { Paint } from "./terminal";

const COLOURS = { broken: "red", deprecated: "yellow", ok: "green" } as const;
const SHOWN_FINDINGS = 4;
const KINDS = { loader: "loader", option: "config option", build: "" };

type Entry = PluginReport | OtherReport;

const indent = (lines: string[]): string[] => lines.flatMap((line) => line.split("\n")).map((line) => `  ${line}`);
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function renderReport(report: Report, paint: Paint, isEsm: boolean): string {
  const flagged = [...report.plugins, ...report.others].filter(({ status }) => status !== "ok").sort(worstFirst);
  const fine = report.plugins.filter(({ status }) => status === "ok");
  const title = `webpack ${report.webpack}${report.forecast ? ": a forecast for webpack 5" : ""}`;
  const sections = [
    [paint("bold", title)],
    ...flagged.map((entry) => [heading(entry, paint), ...indent(details(entry, report, paint))]),
    fine.map((entry) => heading(entry, paint)),
    report.skipped.map((name) => `${paint("dim", "skipped")} ${name}`),
    summary(report, flagged, isEsm),
  ];
  const paragraphs = sections.filter((lines) => lines.length > 0).map((lines) => lines.join("\n"));
  return `${paragraphs.join("\n\n")}\n`;
}

function heading(entry: Entry, paint: Paint): string {
  const origin = [entry.package !== entry.name && entry.package, entry.version].filter(Boolean).join(" ");
  const note = ["kind" in entry && KINDS[entry.kind], origin].filter(Boolean).join(", ");
  const name = entry.status === "ok" ? entry.name : paint("bold", entry.name);
  return `${paint(COLOURS[entry.status], entry.status)} ${name}${note && paint("dim", ` (${note})`)}`;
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

function describe({ api, file, line, message, replacement }: Finding, paint: Paint): string[] {
  const place = file ? paint("dim", ` at ${file}${line ? `:${line}` : ""}`) : "";
  return [api + place, ...indent([message, `Instead: ${replacement}`])];
}

function verdict({ fixedByLegacy, findings }: PluginReport, { forecast }: Report, hasFix: boolean): string {
  if (fixedByLegacy) return "Tried with legacy(), which fixes it. In the config:";
  if (hasFix) return `Not tried${forecast ? " on webpack 5" : ""}, but legacy() restores what it uses. In the config:`;
  if (findings.every(isInDoubt)) return "The plugin may be healthy. If it works under webpack itself, use --skip.";
  return `${fixedByLegacy === false ? "Tried with legacy(), which is not enough. " : ""}Update, mend or remove the plugin.`;
}

function summary({ plugins, others, forecast }: Report, flagged: Entry[], isEsm: boolean): string[] {
  const tally = (["broken", "deprecated", "ok"] as Status[])
    .map((status) => [plugins.filter((plugin) => plugin.status === status).length, status] as const)
    .filter(([count]) => count > 0)
    .map(([count, status]) => `${count} ${status}`);
  const sentences = [
    `${counted(plugins.length, "plugin")}${tally.length > 0 ? `: ${tally.join(", ")}` : ""}.`,
    others.length > 0 && `${counted(others.length, "other problem")}.`,
    flagged.length === 0 && "Nothing to fix.",
  ];
  const fixes = flagged.flatMap(({ findings }) => findings.map(({ fix }) => fix ?? "")).join("\n");
  const imports = ["legacy", "requireLegacy"].filter((name) => fixes.includes(`${name}(`));
  return [
    sentences.filter(Boolean).join(" "),
    imports.length > 0 && `The fixes need: ${importLine(imports, isEsm)}`,
    forecast && "Run the doctor again after the upgrade, when it can try each fix.",
  ].filter((line): line is string => Boolean(line));
}

function importLine(names: string[], isEsm: boolean): string {
  const [list, source] = [`{ ${names.join(", ")} }`, '"webpack-plugin-bridge"'];
  return isEsm ? `import ${list} from ${source};` : `const ${list} = require(${source});`;
}
