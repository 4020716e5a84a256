// What migrate and its preload in the building processes tell each other.
import type { BuildSummary } from "../../../compat";

export const SETTINGS_VARIABLE = "WEBPACK_PLUGIN_BRIDGE_MIGRATE";

export interface Settings {
  /** Each record is a line of JSON in it. */
  recordsFile: string;
  skip: string[];
  /** Whether one command starts webpack, so that its configs must have every plugin that `skip` names. */
  isOneCommand: boolean;
  root: string;
  backupFolder: string;
}

export interface Records {
  /** `program` is the name of the installed program that the process runs, if it runs one. */
  started: { version: string; script?: string; cwd: string; program?: string };
  finished: BuildSummary & { cwd: string };
  /** The names of a compiler's plugins, and those of `skip` that it had. */
  plugins: { names: string[]; skipped: string[] };
  /** The build was stopped, since `skip` names what it does not have. */
  unknownPlugin: { name: string };
  /** The process would not have ended by itself. */
  ended: { reason: "watch" | "server" };
  /** Output outside the project that has been saved. */
  savedOutside: { path: string; changedAt: number };
  /** The folders of a package and of one that it loaded. The first is empty for the project's own files. */
  imported: { by: string; folder: string };
  reliance: { id: string; subject: string; fix?: string };
}

export type Recorded = { [Kind in keyof Records]: Records[Kind][] };

export function parseRecords(text: string): Recorded {
  const all: Recorded = {
    started: [],
    finished: [],
    plugins: [],
    unknownPlugin: [],
    ended: [],
    savedOutside: [],
    imported: [],
    reliance: [],
  };
  // The last line may be cut short.
  for (const line of text.split("\n").slice(0, -1)) {
    const [kind, record] = JSON.parse(line) as [keyof Records, never];
    all[kind].push(record);
  }
  return all;
}
