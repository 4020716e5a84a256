import type { Comparison, Finding } from "../result";
import { growth, inBytes, listed } from "../wording";
import { headlineOf, scopeOf } from "./summary";

type Paint = (style: "red" | "yellow" | "green" | "bold" | "dim", text: string) => string;

const MOST_FINDINGS = 12;
const MOST_DETAILS = 4;

/** Text from the site must not move the cursor, change colours or turn the line around. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, " ");

/** The verdict for a terminal, ending in a line break. */
export function renderVerdict(comparison: Comparison, paint: Paint = (_style, text) => text): string {
  const { verdict, differences, sharedFaults, notes, obstacles, notChecked, blockedRequests, sizes, report } =
    comparison;
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [paint("bold", title), ...lines.map((line) => `  ${printable(line)}`), ""] : [];
  const briefly = ({ message, where, details }: Finding): string =>
    `${message} In ${listed(where)}${details.length > 0 ? `: ${listed(details, 2)}` : "."}`;
  const size = (measure: "bytes" | "gzipBytes"): string => {
    const [before, after] = [sizes.before.total[measure], sizes.after.total[measure]];
    return `${inBytes(before)} → ${inBytes(after)} (${growth(before, after)})`;
  };
  const colour = ({ same: "green", different: "red", incomplete: "yellow" } as const)[verdict];
  const more = differences.length - MOST_FINDINGS;
  return [
    ...differences.slice(0, MOST_FINDINGS).flatMap((finding) => inFull(finding, paint)),
    ...(more > 0 ? [`${more} more are in the report.`, ""] : []),
    ...section("Faults that both have", sharedFaults.map(briefly)),
    ...section("Changes that no user would notice", notes.map(briefly)),
    ...section("Blocked requests to other hosts", blockedRequests.length > 0 ? [listed(blockedRequests, 5)] : []),
    ...section("Not checked", notChecked),
    printable(scopeOf(comparison)),
    `Size: ${size("bytes")}, gzipped ${size("gzipBytes")}`,
    ...(report ? [`Report: ${report}`] : []),
    "",
    ...obstacles.slice(0, 5).map((line) => paint("yellow", printable(line))),
    paint(colour, paint("bold", headlineOf(comparison))),
    "",
  ].join("\n");
}

function inFull({ message, where, details, cause, fix }: Finding, paint: Paint): string[] {
  const more = details.length > MOST_DETAILS ? ["…"] : [];
  return [
    `${paint("red", "✗")} ${paint("bold", message)}`,
    `  In ${printable(listed(where))}`,
    ...[...details.slice(0, MOST_DETAILS), ...more].map((line) => paint("dim", `    ${printable(line)}`)),
    `  Likely cause: ${cause}`,
    `  Fix: ${fix}`,
    "",
  ];
}
