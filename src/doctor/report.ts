// What `doctor --json` prints. Every field is public, and docs/doctor.md describes it.

export type Status = "ok" | "deprecated" | "broken";

export interface Finding {
  status: Exclude<Status, "ok">;
  api: string;
  message: string;
  file: string | null;
  line: number | null;
  replacement: string;
  fix: string | null;
}

export interface SubjectReport {
  name: string;
  package: string | null;
  version: string | null;
  status: Status;
  findings: Finding[];
}

export interface PluginReport extends SubjectReport {
  /** `null` when legacy() was not tried on webpack 5. */
  fixedByLegacy: boolean | null;
}

export interface OtherReport extends SubjectReport {
  kind: "loader" | "option" | "build";
}

/** A behaviour of `run` that makes a difference to the project. */
export interface RelianceReport {
  id: string;
  title: string;
  /** The options, files, packages or names that it makes a difference to. */
  subjects: string[];
  /** The lines that replace it on plain webpack 5. */
  fixes: string[];
}

export interface Report {
  webpack: string;
  forecast: boolean;
  /** The words after `--`, or `null` when a config was examined. */
  command: string[] | null;
  plugins: PluginReport[];
  others: OtherReport[];
  reliances: RelianceReport[];
  skipped: string[];
  /** What the report does not vouch for. */
  unchecked: string[];
}

const SEVERITY: Record<Status, number> = { ok: 0, deprecated: 1, broken: 2 };

export const worstFirst = (a: { status: Status }, b: { status: Status }): number =>
  SEVERITY[b.status] - SEVERITY[a.status];

export const hasFindings = ({ plugins, others, reliances }: Report): boolean =>
  reliances.length > 0 || [...plugins, ...others].some(({ status }) => status !== "ok");
