// The report for people.
import type { Report, Status } from "../../doctor/report";
import { hasFindings, worstFirst } from "../../doctor/report";
import type { Paint } from "../terminal";
import type { Entry } from "./print-entry";
import { heading, renderEntry } from "./print-entry";
import { isOnlyRelying, renderReliances } from "./print-reliances";

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
const lines = (...all: (string | false | null)[]): string[] => all.filter((line): line is string => Boolean(line));

const flaggedIn = (report: Report): Entry[] =>
  [...report.plugins, ...report.others]
    .filter((entry) => entry.status !== "ok" && !isOnlyRelying(entry, report))
    .sort(worstFirst);

/** Without what `run` already solves, which would push a failure's cause off the screen. */
export function renderProblems(report: Report, paint: Paint): string {
  const entries = flaggedIn(report).map((entry) => renderEntry(entry, report, paint).join("\n"));
  const found = entries.length > 0 ? entries : ["It found no problem that run does not solve."];
  return [...found, `Not checked: ${report.unchecked.join("; ")}.`].join("\n\n");
}

/** `isEsm` tells how the config imports things. */
export function renderReport(report: Report, paint: Paint, isEsm = false): string {
  const flagged = flaggedIn(report);
  // A toolchain's healthy plugins are many, and none of the user's business.
  const fine = report.command ? [] : report.plugins.filter(({ status }) => status === "ok");
  const sections = [
    [paint("bold", titleOf(report))],
    ...flagged.map((entry) => renderEntry(entry, report, paint)),
    ...renderReliances(report, paint),
    fine.map((entry) => heading(entry, paint)),
    report.skipped.map((name) => `${paint("dim", "skipped")} ${name}`),
    [
      ...(report.command ? commandSummary(report, flagged) : configSummary(report, flagged, isEsm)),
      `Not checked: ${report.unchecked.join("; ")}.`,
    ],
    easierWay(report, flagged),
  ];
  const paragraphs = sections.filter((section) => section.length > 0).map((section) => section.join("\n"));
  return `${paragraphs.join("\n\n")}\n`;
}

function titleOf({ webpack, forecast, command }: Report): string {
  const subject = command ? `${command.join(" ")}, on webpack ${webpack}` : `webpack ${webpack}`;
  return subject + (forecast ? ": a forecast for webpack 5" : command ? " under run" : "");
}

const verdictIfClean = (report: Report): string | false =>
  !hasFindings(report) && "Nothing to fix in what was checked.";

function configSummary(report: Report, flagged: Entry[], isEsm: boolean): string[] {
  const { plugins, others, forecast } = report;
  const tally = (["broken", "deprecated", "ok"] as Status[])
    .map((status) => [plugins.filter((plugin) => plugin.status === status).length, status] as const)
    .filter(([count]) => count > 0)
    .map(([count, status]) => `${count} ${status}`);
  const sentences = lines(
    `${counted(plugins.length, "plugin")}${tally.length > 0 ? `: ${tally.join(", ")}` : ""}.`,
    others.length > 0 && `${counted(others.length, "other problem")}.`,
    verdictIfClean(report),
  );
  const fixes = flagged.flatMap(({ findings }) => findings.map(({ fix }) => fix ?? "")).join("\n");
  const imports = ["legacy", "requireLegacy"].filter((name) => fixes.includes(`${name}(`));
  return lines(
    sentences.join(" "),
    imports.length > 0 && `The fixes need: ${importLine(imports, isEsm)}`,
    forecast && "Run the doctor again after the upgrade, when it can try each fix.",
  );
}

function commandSummary(report: Report, flagged: Entry[]): string[] {
  const { reliances, forecast, plugins } = report;
  const sentences = lines(
    `${counted(plugins.length, "plugin")} examined.`,
    `The project ${forecast ? "will rely" : "relies"} on ${reliances.length || "none"} of the behaviours that run restores.`,
    flagged.length > 0 && `${counted(flagged.length, "problem")} that run does not solve.`,
    verdictIfClean(report),
  );
  return lines(
    sentences.join(" "),
    reliances.length > 0 &&
      !forecast &&
      'Once one is replaced, turn it off in package.json: "webpackPluginBridge": { "off": ["<id>"] }',
  );
}

function easierWay({ forecast, command }: Report, flagged: Entry[]): string[] {
  if (forecast) {
    return [
      "To move with no edit to a config, and have the site checked in a browser:",
      "  npx webpack-plugin-bridge migrate",
    ];
  }
  if (command || !flagged.some(({ findings }) => findings.some(({ fix }) => fix))) return [];
  return [
    "Or leave the config as it is, and put run before the command that builds:",
    "  webpack-plugin-bridge run webpack",
    "If it is already there, examine that command: npx webpack-plugin-bridge doctor -- npm run build",
  ];
}

function importLine(names: string[], isEsm: boolean): string {
  const [list, source] = [`{ ${names.join(", ")} }`, '"webpack-plugin-bridge"'];
  return isEsm ? `import ${list} from ${source};` : `const ${list} = require(${source});`;
}
