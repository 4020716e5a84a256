// Turns what the processes of a command reported into the report.
import type { BehaviourId, Reliance } from "../../../compat";
import { loadCatalogue } from "../../../compat";
import { CannotRun } from "../../../support/cannot-run";
import { checkSkipped } from "../advice/skip";
import { idlePlugins, listed } from "../advice/unchecked";
import type { Event, Observation, Subject } from "../protocol";
import { isFatal, isVagueCrash } from "../protocol";
import type { OtherReport, PluginReport, RelianceReport, Report } from "../report";
import { worstFirst } from "../report";
import { addFinding } from "../search/findings";
import { buildErrorReports, bundleReports, subjectReport } from "../search/subject-reports";
import type { Trial } from "../search/trial-result";
import { trialFrom } from "../search/trial-result";

export interface Run {
  command: string[];
  skip: string[];
  off: BehaviourId[];
  events: Event[];
  /** All that the command printed. */
  output: string;
  /** Such as `code 1`. There is none if the doctor stopped it. */
  ending?: string;
}

const SHOWN_LINES = 12;
const FIXES: Partial<Record<Subject["kind"], string>> = {
  loader: "// Update the loader.",
  build: "// Update the script, or wrap its compiler: legacyCompiler(webpack(config))",
};

const ofType = <Type extends Event["type"]>({ events }: Run, type: Type): Extract<Event, { type: Type }>[] =>
  events.filter((event): event is Extract<Event, { type: Type }> => event.type === type);

const preventedSteps = (run: Run): string[] => [...new Set(ofType(run, "prevented").map(({ step }) => step))];

export function makeReport(run: Run): Report {
  const trial = trialFrom(run.events);
  const [start] = ofType(run, "buildStart");
  if (!start) throw new CannotRun(trial.cannotRun ?? noBuild(run));
  const subjects = [...new Map(trial.subjects.map((subject) => [subject.id, subject])).values()];
  checkSkipped(
    run.skip,
    ofType(run, "pluginNames").flatMap(({ names }) => names),
    subjects,
  );

  const forecast = start.webpack.hasOldApi;
  // What such a plugin does next is the sandbox's doing.
  const hindered = new Set(ofType(run, "prevented").map(({ id }) => id));
  const states = subjects.map((subject) => {
    const state = { subject, findings: [] as Observation[] };
    const counts = (each: Observation): boolean =>
      each.kind !== "probe" && !(hindered.has(subject.id) && isVagueCrash(each));
    for (const observation of trial.observations.get(subject.id)?.filter(counts) ?? []) addFinding(state, observation);
    return state;
  });
  const plugins = states.filter(({ subject }) => subject.kind === "plugin" && !subject.isSkipped);
  const others = states.filter(({ subject, findings }) => subject.kind !== "plugin" && findings.length > 0);
  const failures = trial.failures.filter(({ reportedBy }) => !reportedBy || !hindered.has(reportedBy));
  // On webpack 5 a warning is one that `run` did not prevent.
  const isRestored = (each: Observation): boolean =>
    each.kind === "use" ? each.isRestored !== false : forecast && each.kind === "warning" && Boolean(each.isRestored);
  const isExplained = failures.length > 0 || states.some(({ findings }) => findings.some(isFatal));

  return {
    webpack: start.webpack.version,
    forecast,
    command: run.command,
    plugins: plugins
      .map((state): PluginReport => {
        const fixedByLegacy = forecast || state.findings.length === 0 ? null : state.findings.every(isRestored);
        return { ...subjectReport(state), fixedByLegacy };
      })
      .sort(worstFirst),
    others: [
      ...others.map((state) => ({ kind: state.subject.kind, ...subjectReport(state) }) as OtherReport),
      ...buildErrorReports([...failures, ...(isExplained ? [] : unexplainedEnd(run))]),
      // On webpack 4 they are what `run` will prevent.
      ...(forecast ? [] : bundleReports(trial.bundleFaults)),
    ].sort(worstFirst),
    reliances: relianceReports(run, [
      ...ofType(run, "reliance").map(({ reliance }) => reliance),
      ...(forecast ? trial.bundleFaults.map(({ id, api, fix }) => ({ id, subject: api, fix })) : []),
      ...states
        .filter(({ findings }) => findings.every(isRestored))
        .flatMap(({ subject, findings }) => findings.map(({ api }) => relianceOf(api, subject))),
    ]),
    skipped: subjects.filter(({ isSkipped }) => isSkipped).map(({ name }) => name),
    unchecked: unchecked(run, trial, subjects, forecast),
  };
}

function relianceOf(api: string, { kind, name }: Subject): Reliance {
  if (/^webpack[./]/.test(api)) return { id: "internal-files", subject: name };
  return { id: "plugin-api", subject: name, fix: FIXES[kind] };
}

function relianceReports({ off }: Run, reliances: Reliance[]): RelianceReport[] {
  return Object.entries(loadCatalogue().BEHAVIOURS).flatMap(([id, { title, replacement }]) => {
    const own = reliances.filter((reliance) => reliance.id === id && !off.includes(reliance.id));
    const subjects = [...new Set(own.map(({ subject }) => subject))];
    return own.length > 0 ? { id, title, subjects, fixes: [...new Set(own.map(({ fix }) => fix ?? replacement))] } : [];
  });
}

function lastLines({ output }: Run): string {
  // eslint-disable-next-line no-control-regex
  const lines = output.replace(/\x1b\[[\d;]*[a-z]/gi, "").split("\n");
  return lines
    .filter((line) => line.trim() && !/^\s+at /.test(line))
    .slice(-SHOWN_LINES)
    .join("\n");
}

const isUnfinished = (run: Run): boolean =>
  ofType(run, "buildStart").some((start) => !ofType(run, "buildEnd").some(({ id }) => id === start.id));

/** After a step was left out, a later one may fail for that reason alone. */
function unexplainedEnd(run: Run): Trial["failures"] {
  const hasFailed = run.ending !== undefined && run.ending !== "code 0" && preventedSteps(run).length === 0;
  if (!hasFailed && !isUnfinished(run)) return [];
  const how = run.ending ? `ended with ${run.ending}` : "hung";
  const message = `The command ${how}${isUnfinished(run) ? " before its build was done" : ""}.\n${lastLines(run)}`;
  return [{ message: message.trim(), isInternal: true }];
}

function noBuild(run: Run): string {
  const steps = preventedSteps(run);
  const how = run.ending ? `ended with ${run.ending}` : "printed nothing for too long (see --timeout), and was stopped";
  return [
    `"${run.command.join(" ")}" ${how} before any webpack build began.`,
    steps.length > 0 && `So that nothing is overwritten or deployed, the doctor left out: ${steps.join("; ")}.`,
    lastLines(run) && `Its last words:\n${lastLines(run).replace(/^/gm, "  ")}`,
    "Give the doctor a command that builds with the project's webpack.",
  ]
    .filter(Boolean)
    .join("\n");
}

function unchecked(run: Run, trial: Trial, subjects: Subject[], forecast: boolean): string[] {
  const steps = preventedSteps(run);
  const versions = [...new Set(ofType(run, "otherWebpack").map(({ version }) => version))];
  const hasFailed = run.ending !== undefined && run.ending !== "code 0";
  return [
    ...listed(
      steps,
      (all) => `${all}, which the doctor did not let happen${hasFailed ? `, and after which the command failed` : ""}`,
    ),
    ...(run.ending ? [] : ["what the command does after its first build, when the doctor stopped it"]),
    ...listed(versions, (all) => `the builds with webpack ${all}`),
    ...idlePlugins(trial, subjects),
    "rebuilds, and the project's other commands",
    "webpack 4's tree shaking, and code that relies only on an old shape of data, such as that of stats",
    ...(forecast ? ["the behaviours that show only on webpack 5, such as version checks"] : []),
    "whether the site is the same without a behaviour, which compare tells",
  ];
}
