// The steps of a move, in order. Whoever calls this restores the project if it throws.
import { CannotRun } from "../../../support/cannot-run";
import { didYouMean } from "../../../support/nearest";
import { findBrowser, hasRemovableObstacle } from "../../compare";
import { removeTree } from "../backup/snapshot";
import type { Recorded } from "../build/records";
import { planChanges, textsAfter } from "../changes/plan";
import { trialScripts } from "../changes/trial-scripts";
import { shown } from "../paths";
import { majorOf } from "../project/installed";
import type { BuildFacts, Problem } from "../result";
import { MoveFailed } from "../result";
import { nextStepsAfter, notesOn } from "./advice";
import { askDoctor } from "./ask-doctor";
import type { Build } from "./build";
import { build } from "./build";
import { install } from "./install";
import type { Move } from "./move";
import { clearOutput, compareOutputs, keepOutput, sitesAfter } from "./outputs";

export async function makeMove(move: Move): Promise<void> {
  const { project, options, backup, migration } = move;
  const before = await buildOn4(move);
  migration.changes = planChanges(project, options.webpack, before.recorded);
  const writeFor = (step: "build" | "install"): void => {
    const others = migration.changes.filter(({ path }) => path[0] !== "scripts");
    backup.write(textsAfter(project, [...others, ...trialScripts(project, step, before.recorded).changes]));
  };

  options.onStep(`Installing webpack 5 with ${project.manager.name}`);
  writeFor("install");
  const unlinked = await install(move);

  options.onStep("Building on webpack 5");
  writeFor("build");
  const after = await build(move, 5);
  const problem = after.problem ?? staleWebpackIn(after) ?? (await compareBuilds(move, before, after));
  if (problem) {
    migration.problem = problem;
    if (problem.step === "build" || migration.comparisons.some(({ verdict }) => verdict === "different"))
      await askDoctor(move, after.cwd);
    throw new MoveFailed(problem);
  }

  await move.interruption.check();
  backup.write(textsAfter(project, migration.changes));
  migration.verified = migration.comparisons.every(({ verified }) => verified);
  migration.nextSteps.unshift(...nextStepsAfter(move, after.recorded));
  unlinked.forEach(removeTree);
  migration.outcome = "moved";
}

async function buildOn4(move: Move): Promise<Build> {
  const { project, options, backup, migration } = move;
  options.onStep("Building on webpack 4");
  backup.write(textsAfter(project, trialScripts(project, "build").changes));
  const before = await build(move, 4);
  const { recorded, problem } = before;
  if (!problem || recorded.unknownPlugin.length > 0) refuseUnknownSkips(options.skip, recorded);
  if (problem) throw doesNotBuild(problem, recorded, migration.leftOut.length > 0);
  if (recorded.started.every((each) => majorOf(each) >= 5)) {
    throw new CannotRun(`The script "${project.script}" already builds with webpack ${factsOf(before).webpack}.`);
  }
  migration.builds.before = factsOf(before);
  migration.notes.push(...notesOn(recorded));
  keepOutput(move, "before", before.sites, before);
  clearOutput(move, before);

  const hasPages = before.outputs.some(({ assets }) => assets.some((path) => /\.html?$/.test(path)));
  if (hasPages && options.browser === undefined && !options.acceptsDifferences && !findBrowser(undefined)) {
    throw new CannotRun(
      "No Chrome, Chromium or Edge was found, so the pages could not be verified. Install one or name it with --browser. With --no-browser, migrate compares only the files.",
    );
  }
  return before;
}

async function compareBuilds(move: Move, before: Build, after: Build): Promise<Problem | undefined> {
  const { options, migration } = move;
  migration.builds.after = factsOf(after);
  migration.reliances = [
    ...new Map(after.recorded.reliance.map((each) => [`${each.id} ${each.subject}`, each])).values(),
  ];
  options.onStep("Comparing the two builds");
  keepOutput(move, "after", sitesAfter(before, after), after);
  await compareOutputs(move, before.sites);
  const verdicts = migration.comparisons.map(({ verdict }) => verdict);
  if (options.acceptsDifferences) return undefined;
  if (verdicts.includes("different")) return { step: "compare", message: "The build on webpack 5 differs." };
  if (migration.comparisons.some(hasRemovableObstacle) && options.browser !== false) {
    return { step: "compare", message: "No difference was found, but the comparison is incomplete." };
  }
  return undefined;
}

function factsOf({ recorded, seconds }: Build): BuildFacts {
  return { webpack: [...new Set(recorded.started.map(({ version }) => version))].join(" and "), seconds };
}

function staleWebpackIn({ recorded }: Build): Problem | undefined {
  const stale = recorded.started.find((each) => majorOf(each) < 5);
  if (!stale) return undefined;
  const message = `The build in ${shown(stale.cwd)} still uses webpack ${stale.version}, which this project's install does not provide. If that folder has an install of its own, run migrate there first.`;
  return { step: "install", message };
}

function refuseUnknownSkips(skip: string[], { plugins, unknownPlugin }: Recorded): void {
  const name = unknownPlugin[0]?.name ?? skip.find((each) => !plugins.some(({ skipped }) => skipped.includes(each)));
  if (name === undefined) return;
  const names = [...new Set(plugins.flatMap((each) => each.names))];
  throw new CannotRun(
    `--skip ${name}: the build has no such plugin.${didYouMean(name, names)} Its plugins are: ${names.join(", ") || "none"}.`,
  );
}

function doesNotBuild(
  { message, output = "", log = "" }: Problem,
  { started }: Recorded,
  hasLeftOut: boolean,
): CannotRun {
  const quoted = output && `\n\n${output.replace(/^/gm, "  ")}\n`;
  const advice = [
    `The whole output is in ${shown(log)}.`,
    started.length === 0 && /no webpack/.test(message)
      ? "Name the script that builds with --script."
      : "Mend that first, or name another script with --script.",
    hasLeftOut &&
      "If the build needs a command that was left out, give it a script of its own whose name and words do not suggest publishing.",
  ];
  return new CannotRun(
    `The project does not build on webpack 4: ${message}${quoted}\n${advice.filter(Boolean).join(" ")}`,
  );
}
