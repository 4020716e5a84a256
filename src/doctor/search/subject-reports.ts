// The entries of a report, from what was observed.
import { relative, sep } from "path";
import type { BundleFault } from "../../../compat";
import { CHECK_WITH_WEBPACK, isInDoubt } from "../advice/temporary-folder";
import type { Failure, Observation, Subject } from "../protocol";
import type { Finding, OtherReport, SubjectReport } from "../report";
import { worstFirst } from "../report";

export function subjectReport({ subject, findings }: { subject: Subject; findings: Observation[] }): SubjectReport {
  const sorted = findings.map(findingOf).sort(worstFirst);
  const { name, package: packageName, version } = subject;
  return { name, package: packageName, version, status: sorted[0]?.status ?? "ok", findings: sorted };
}

function findingOf({ status, api, message, site, replacement, fix }: Observation): Finding {
  const file = site ? relative(process.cwd(), site.file).split(sep).join("/") : null;
  return { status, api, message, file, line: site?.line || null, replacement, fix: fix ?? null };
}

/** The errors that the project has with any plugin. */
export function buildErrorReports(failures: Failure[]): OtherReport[] {
  if (failures.length === 0) return [];
  const mend = "mend the error, which does not come from an old API";
  const findings = failures.map(({ message, site, warning }): Observation => {
    const replacement = isInDoubt({ message }) ? CHECK_WITH_WEBPACK : mend;
    return warning ?? { kind: "crash", status: "broken", api: "build error", message, site, replacement };
  });
  const subject = { id: "build", kind: "build", name: "the build", package: null, version: null } as const;
  return [{ kind: "build", ...subjectReport({ subject, findings }) }];
}

/** What goes wrong in the built code, at the first place found for each. */
export function bundleReports(faults: BundleFault[]): OtherReport[] {
  const findings = faults
    .filter((fault) => faults.find(({ id, api }) => id === fault.id && api === fault.api) === fault)
    .map(({ file, line = 0, ...fault }): Observation => ({
      ...fault,
      kind: "use",
      status: "broken",
      site: file ? { file, line } : undefined,
    }));
  const subject = { id: "bundle", kind: "build", name: "the bundle", package: null, version: null } as const;
  return findings.length > 0 ? [{ kind: "build", ...subjectReport({ subject, findings }) }] : [];
}
