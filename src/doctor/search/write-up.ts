// Turns the casebook into the report.
import { relative, sep } from "path";
import { fixLine } from "../advice/fix-line";
import { CHECK_WITH_WEBPACK, isInDoubt } from "../advice/temporary-folder";
import type { Observation } from "../protocol";
import type { Finding, OtherReport, PluginReport, Report, Subject } from "../report";
import { worstFirst } from "../report";
import type { Case, Casebook } from "./casebook";
import type { Trial } from "./trial-result";

export function writeUp(book: Casebook, last: Trial, webpack: string): Report {
  const cases = [...book.cases.values()];
  const plugins = cases.filter(({ actor }) => actor.kind === "plugin" && book.present.has(actor.id));
  const unused = [...book.importFailures]
    .filter(([key]) => !plugins.some(({ actor }) => actor.import?.key === key))
    .map(([key, { actor, observation }]): Case => {
      const again = book.legacyImportErrors.get(key);
      return { actor, findings: [observation], underLegacy: again && [again] };
    });
  const others = cases.flatMap(({ actor, findings }): OtherReport[] => {
    if (actor.kind === "plugin" || findings.length === 0) return [];
    return [{ kind: actor.kind, ...subjectOf({ actor, findings }) }];
  });
  return {
    webpack,
    forecast: book.isForecast,
    plugins: [...plugins.filter(({ actor }) => !actor.isSkipped), ...unused]
      .map((each) => pluginReport(each, book.isForecast))
      .sort(worstFirst),
    others: [...others, ...buildErrors(last)].sort(worstFirst),
    skipped: plugins.filter(({ actor }) => actor.isSkipped).map(({ actor }) => actor.name),
  };
}

function pluginReport(each: Case, isForecast: boolean): PluginReport {
  const { actor, findings, treatment, underLegacy } = each;
  const wasTried =
    findings.length > 0 && Boolean(underLegacy || actor.isWrapped || (treatment && treatment !== "omit"));
  const fixedByLegacy = wasTried && !isForecast ? !underLegacy && (!actor.isWrapped || treatment === "load") : null;

  const needsRequire = findings.some(({ isImport }) => isImport);
  const isPromising =
    !underLegacy &&
    (!actor.isWrapped || needsRequire) &&
    findings.some(({ isRestored }) => isRestored) &&
    findings.every(({ isRestored }) => isRestored !== false);
  const fix = (fixedByLegacy ?? isPromising) ? fixLine(actor, needsRequire || treatment === "load") : undefined;

  const remaining = (underLegacy ?? [])
    .filter((observation) => !findings.some(({ api }) => api === observation.api))
    .map((observation) => ({ ...observation, message: `Under legacy(): ${observation.message}` }));
  const all = [...findings.map((finding) => ({ ...finding, fix })), ...remaining];
  const { findings: reported, ...subject } = subjectOf({ actor, findings: all });
  return { ...subject, fixedByLegacy, findings: reported };
}

function subjectOf({ actor, findings }: Case): Subject {
  const sorted = findings.map(findingOf).sort(worstFirst);
  const { name, package: packageName, version } = actor;
  return { name, package: packageName, version, status: sorted[0]?.status ?? "ok", findings: sorted };
}

function findingOf({ status, api, message, site, replacement, fix }: Observation): Finding {
  const file = site ? relative(process.cwd(), site.file).split(sep).join("/") : null;
  return { status, api, message, file, line: site?.line || null, replacement, fix: fix ?? null };
}

/** The errors that the project has with any plugin. */
function buildErrors({ failures }: Trial): OtherReport[] {
  if (failures.length === 0) return [];
  const mend = "mend the error, which does not come from an old API";
  const findings = failures.map(({ message, site, warning }): Observation => {
    const replacement = isInDoubt({ message }) ? CHECK_WITH_WEBPACK : mend;
    return warning ?? { kind: "crash", status: "broken", api: "build error", message, site, replacement };
  });
  const actor = { id: "build", kind: "build", name: "the build", package: null, version: null } as const;
  return [{ kind: "build", ...subjectOf({ actor, findings }) }];
}
