// The result for people. It ends on the verdict.
import { renderVerdict } from "../../compare";
import type { Migration } from "../../migrate";
import { shown } from "../../migrate/paths";
import { renderProblems } from "../doctor/print";
import type { Paint } from "../terminal";

const SHOWN_FILES = 10;

const indent = (text: string): string => text.replace(/^(?=.)/gm, "  ");

export function renderMigration(migration: Migration, paint: Paint): string {
  const { outcome, comparisons, doctor, leftOut, notes, nextSteps } = migration;
  const section = (title: string, lines: string[]): string =>
    lines.length > 0 ? [paint("bold", title), ...lines.map(indent)].join("\n") : "";
  const listed = (lines: string[]): string[] => lines.map((line) => `- ${line}`);
  const paragraphs = [
    ...describeChanges(migration, paint).map(([title, lines]) => section(title, lines)),
    section(
      outcome === "dry-run" ? "Would not run, since it may publish" : "Not run, since it may publish",
      leftOut.map(({ script, command }) => `${script}: ${command}`),
    ),
    ...comparisons.map((each) => section(`Output in ${each.folder}`, [renderVerdict(each, paint).trimEnd()])),
    section("Build time", describeBuilds(migration)),
    section("What went wrong", describeProblem(migration)),
    section("The doctor, on webpack 5", doctor ? [renderProblems(doctor, paint).trimEnd()] : []),
    section("Notes", listed(notes)),
    section("Next", listed([...nextSteps, ...waysOn(migration)])),
    verdictOf(migration, paint),
  ];
  return `${outcome === "already-moved" || outcome === "dry-run" ? "" : "\n"}${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

function describeChanges({ outcome, changes, builds }: Migration, paint: Paint): [string, string[]][] {
  if (outcome === "not-moved" && !builds.before) return [];
  const verb = { moved: "Changed in", "dry-run": "Would change in", "not-moved": "Tried in", "already-moved": "" }[
    outcome
  ];
  return [...new Set(changes.map(({ file }) => file))].map((file) => [
    `${verb} ${file}`,
    changes
      .filter((change) => change.file === file)
      .flatMap(({ path, from, to, reason }) => [
        ...(from === null ? [] : [paint("red", `- ${path.join(".")}: ${from}`)]),
        paint("green", `+ ${path.join(".")}: ${to}`) + (reason ? paint("dim", `  (${reason})`) : ""),
      ]),
  ]);
}

function describeBuilds({ builds: { before, after } }: Migration): string[] {
  if (!before || !after) return [];
  return [[before, after].map(({ webpack, seconds }) => `${seconds.toFixed(1)} s on webpack ${webpack}`).join(" → ")];
}

function describeProblem({ problem, comparisons }: Migration): string[] {
  if (!problem || problem.step === "interrupted" || (problem.step === "compare" && comparisons.length > 0)) return [];
  const { step, message, output, log } = problem;
  return [
    step === "build" ? `On webpack 5, ${message}` : message,
    ...(output ? [indent(output)] : []),
    ...(log ? [`The whole output is in ${shown(log)}.`] : []),
  ];
}

function waysOn({ outcome, problem, comparisons, changes, folder }: Migration): string[] {
  if (outcome === "dry-run") {
    const packages = changes.some(({ path }) => path[1] === "node-libs-browser") ? "" : "node-libs-browser, and ";
    return [
      `Run migrate without --dry-run. It also adds ${packages}any package that only webpack 4 brought, if the build uses them.`,
    ];
  }
  if (!problem || problem.step === "interrupted" || !folder) return [];
  const again =
    comparisons.length > 0
      ? "Mend what is named above and run migrate again, or keep the move as it is with --accept-differences."
      : "Mend what is named above, and run migrate again.";
  return [again, `This report and the logs stay in ${shown(folder)}.`];
}

function verdictOf({ outcome, verified, builds, problem, notRestored, comparisons }: Migration, paint: Paint): string {
  const say = (colour: "red" | "yellow" | "green", text: string): string => paint(colour, paint("bold", text));
  if (outcome === "already-moved")
    return "This project is already on webpack 5, and its scripts use the bridge. Nothing was changed.";
  if (outcome === "dry-run") return "This was a dry run. Nothing was built or changed.";
  if (outcome === "moved") {
    const moved = `Moved to webpack ${builds.after?.webpack}`;
    if (verified) return say("green", `${moved} and verified: nothing that a user would notice has changed.`);
    const differs = comparisons.some(({ verdict }) => verdict === "different");
    return say("yellow", `${moved}, ${differs ? "with the differences above" : "but the comparison is incomplete"}.`);
  }
  const why = {
    install: "The install failed.",
    build: "The build failed.",
    compare: problem?.message,
    interrupted: problem?.message,
  };
  const notMoved = `Not moved. ${problem ? why[problem.step] : ""}`;
  if (notRestored.length === 0) return say("red", `${notMoved} The project is as it was.`);
  return [
    ...notRestored.slice(0, SHOWN_FILES).map(({ file, cause }) => `${file}: ${cause}`),
    say(
      "red",
      `${notMoved} Files that could not be put back: ${notRestored.length}. The backup stays, and the next run of migrate tries again.`,
    ),
  ].join("\n");
}
