// The behaviours of `run` that a project relies on, each with what replaces it.
import type { RelianceReport, Report } from "../../doctor/report";
import type { Paint } from "../terminal";
import type { Entry } from "./print-entry";
import { indent, noteOn, placeOf } from "./print-entry";

const SHOWN_NAMES = 4;
const OF_PLUGINS = ["plugin-api", "internal-files"];

/** Its findings tell what would happen without `run`, and are no problem under it. */
export const isOnlyRelying = ({ name }: Entry, { reliances }: Report): boolean =>
  reliances.some(({ id, subjects }) => OF_PLUGINS.includes(id) && subjects.includes(name));

function some(names: string[]): string {
  const hidden = names.length - SHOWN_NAMES;
  return names.slice(0, SHOWN_NAMES).join(", ") + (hidden > 0 ? ` and ${hidden} more` : "");
}

export function renderReliances(report: Report, paint: Paint): string[][] {
  const entries = [...report.plugins, ...report.others].filter(
    (entry) => entry.status !== "ok" && isOnlyRelying(entry, report),
  );
  const render = ({ id, title, subjects, fixes }: RelianceReport): string[] => {
    const users = id === "plugin-api" ? entries.filter(({ name }) => subjects.includes(name)) : [];
    const usesOf = (entry: Entry): string[] => [
      entry.name + noteOn(entry, paint),
      ...indent([
        some(entry.findings.map(({ api }, index) => api + (index === 0 ? placeOf(entry.findings[0], paint) : ""))),
      ]),
    ];
    return [
      `${paint("yellow", "relies on")} ${paint("bold", id)}: ${title.replace(/`/g, "")}`,
      ...indent([
        ...(users.length > 0 ? users.flatMap(usesOf) : [`For: ${some(subjects)}`]),
        "On plain webpack 5:",
        ...indent(fixes).map((line) => paint("cyan", line)),
      ]),
    ];
  };
  return report.reliances.map(render);
}
