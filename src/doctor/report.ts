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

export interface Subject {
  name: string;
  package: string | null;
  version: string | null;
  status: Status;
  findings: Finding[];
}

export interface PluginReport extends Subject {
  /** `null` when legacy() was not tried on webpack 5. */
  fixedByLegacy: boolean | null;
}

export interface OtherReport extends Subject {
  kind: "loader" | "option" | "build";
}

export interface Report {
  webpack: string;
  forecast: boolean;
  plugins: PluginReport[];
  others: OtherReport[];
  skipped: string[];
}

const SEVERITY: Record<Status, number> = { ok: 0, deprecated: 1, broken: 2 };

export const worstFirst = (a: { status: Status }, b: { status: Status }): number =>
  SEVERITY[b.status] - SEVERITY[a.status];

export const hasFindings = ({ plugins, others }: Report): boolean =>
  [...plugins, ...others].some(({ status }) => status !== "ok");

/** Ends the command with exit code 2. The message is all that the user sees. */
export class CannotRun extends Error {}
