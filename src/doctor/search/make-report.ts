// Turns the findings into the report.
import { fixLine } from "../advice/fix-line";
import { idlePlugins, listed } from "../advice/unchecked";
import type { OtherReport, PluginReport, Report } from "../report";
import { worstFirst } from "../report";
import type { SubjectState, Findings } from "./findings";
import { buildErrorReports, bundleReports, subjectReport } from "./subject-reports";
import type { Trial } from "./trial-result";

export function makeReport(known: Findings, last: Trial, webpack: string): Report {
  const states = [...known.states.values()];
  const inConfigOrder = [...known.present].flatMap((id) => known.states.get(id) ?? []);
  const plugins = inConfigOrder.filter(({ subject }) => subject.kind === "plugin");
  const unused = [...known.importFailures]
    .filter(([key]) => !plugins.some(({ subject }) => subject.import?.key === key))
    .map(([key, { subject, observation }]): SubjectState => {
      const again = known.legacyImportErrors.get(key);
      return { subject, findings: [observation], underLegacy: again && [again] };
    });
  const others = states.flatMap(({ subject, findings }): OtherReport[] => {
    if (subject.kind === "plugin" || findings.length === 0) return [];
    return [{ kind: subject.kind, ...subjectReport({ subject, findings }) }];
  });
  return {
    webpack,
    forecast: known.isForecast,
    command: null,
    plugins: [...plugins.filter(({ subject }) => !subject.isSkipped), ...unused]
      .map((each) => pluginReport(each, known.isForecast))
      .sort(worstFirst),
    others: [...others, ...buildErrorReports(last.failures), ...bundleReports(last.bundleFaults)].sort(worstFirst),
    reliances: [],
    unchecked: unchecked(known, last, plugins),
    skipped: plugins.filter(({ subject }) => subject.isSkipped).map(({ subject }) => subject.name),
  };
}

function pluginReport(each: SubjectState, isForecast: boolean): PluginReport {
  const { subject, findings, treatment, underLegacy } = each;
  const wasTried =
    findings.length > 0 && Boolean(underLegacy || subject.isWrapped || (treatment && treatment !== "omit"));
  const fixedByLegacy = wasTried && !isForecast ? !underLegacy && (!subject.isWrapped || treatment === "load") : null;

  const needsRequire = findings.some(({ isImport }) => isImport);
  const isPromising =
    !underLegacy &&
    (!subject.isWrapped || needsRequire) &&
    findings.some(({ isRestored }) => isRestored) &&
    findings.every(({ isRestored }) => isRestored !== false);
  const fix = (fixedByLegacy ?? isPromising) ? fixLine(subject, needsRequire || treatment === "load") : undefined;

  const remaining = (underLegacy ?? [])
    .filter((observation) => !findings.some(({ api }) => api === observation.api))
    .map((observation) => ({ ...observation, message: `Under legacy(): ${observation.message}` }));
  const all = [...findings.map((finding) => ({ ...finding, fix })), ...remaining];
  const { findings: reported, ...rest } = subjectReport({ subject, findings: all });
  return { ...rest, fixedByLegacy, findings: reported };
}

function unchecked(known: Findings, last: Trial, plugins: SubjectState[]): string[] {
  const omitted = [...known.states.values()].filter(
    ({ subject, treatment }) => treatment === "omit" && known.present.has(subject.id),
  );
  return [
    ...idlePlugins(
      last,
      plugins.filter(({ findings }) => findings.length === 0).map(({ subject }) => subject),
    ),
    ...listed(
      omitted.map(({ subject }) => subject.name),
      (all) => `the work that depends on ${all}`,
    ),
    "watch mode, and the config's other modes",
    ...(known.isForecast ? ["what only a build on webpack 5 shows"] : []),
    "whether the site works and keeps its file names, which compare tells",
  ];
}
