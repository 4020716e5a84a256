// All that a cached module may depend on without webpack's knowing. If any of it changes, the whole cache is dropped.
import { randomBytes } from "crypto";
import { mkdirSync, readdirSync, renameSync, statSync, writeFileSync } from "fs";
import { basename, dirname, relative } from "path";
import { orNothing } from "../../../support/file-queries";
import { digestOf } from "./fingerprint";
import { readUnnoticed, WORKERS_READS } from "./reads";

type Digests = Record<string, string>;

export interface Inputs {
  /** What webpack's own files are stored under. */
  version: string;
  config: string;
  variables: Digests;
  /** The size and times are a shortcut: while they hold, the file is not read. */
  files: Record<string, [stamp: string, digest: string]>;
  /** The names of the settings files in each, since a new one is found without any other file's changing. */
  folders: Digests;
}

const SETTINGS_FILE = /^\..*rc(\.\w+)?$|\.config\.\w+$|^(\.?browserslist|package\.json|[jt]sconfig.*\.json)$/;
/** These tell one shell from the next. */
const SESSION_VARIABLE =
  /^(_|OLDPWD|SHLVL|COLUMNS|LINES|WINDOWID|TMUX_PANE|(I?TERM)_SESSION_ID|SSH_(CLIENT|CONNECTION|TTY))$/;

export const isSettingsFile = (file: string): boolean => SETTINGS_FILE.test(basename(file));

export function freshInputs(config: string): Inputs {
  const variables = Object.entries(process.env)
    .filter(([name]) => name !== WORKERS_READS && !SESSION_VARIABLE.test(name))
    .map(([name, value]) => [name, digestOf(`${name}=${value}`)]);
  const all = { ...(Object.fromEntries(variables) as Digests), "Node's version": process.version };
  return { version: randomBytes(8).toString("hex"), config, variables: all, files: {}, folders: {} };
}

/** A file that cannot be read is as good as none. */
export function readInputs(file: string): Inputs | undefined {
  const inputs = orNothing(() => JSON.parse(readUnnoticed(file).toString()) as Inputs);
  return inputs?.version && inputs.variables && inputs.files && inputs.folders ? inputs : undefined;
}

export function writeInputs(file: string, inputs: Inputs): void {
  const draft = `${file}.${process.pid}`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(draft, JSON.stringify(inputs));
  renameSync(draft, file);
}

/** Names the first thing that is not as it was. */
export function findChange(stored: Inputs, now: Inputs): string | undefined {
  const variable = Object.keys({ ...stored.variables, ...now.variables }).find(
    (name) => stored.variables[name] !== now.variables[name],
  );
  if (variable) return variable;
  const shown = (path: string): string => relative(process.cwd(), path) || ".";
  for (const [file, entry] of Object.entries(stored.files)) {
    const { stamp } = stampOf(file);
    if (stamp !== entry[0] && contentOf(file) !== entry[1]) return shown(file);
    entry[0] = stamp;
  }
  const folder = Object.keys(stored.folders).find((each) => settingsIn(each) !== stored.folders[each]);
  if (folder) return `the set of settings files in ${shown(folder)}`;
  return stored.config === now.config ? undefined : "the config";
}

/** `readAt` is when the build read it. Of one that has changed since, the content that counted is not known. */
export function addFile({ files }: Inputs, file: string, readAt: number): void {
  if (file in files) return;
  const { stamp, changedAt } = stampOf(file);
  files[file] = changedAt > readAt + 1 ? ["", "changed during the build"] : [stamp, contentOf(file)];
}

export function addFolder({ folders }: Inputs, folder: string): void {
  folders[folder] ??= settingsIn(folder);
}

function stampOf(file: string): { stamp: string; changedAt: number } {
  const stats = orNothing(() => statSync(file));
  // Unlike the time of modification, no tool can set this one back.
  return stats?.isFile()
    ? { stamp: `${stats.size} ${stats.ctimeMs} ${stats.ino}`, changedAt: stats.ctimeMs }
    : { stamp: "none", changedAt: 0 };
}

/** Reading a pipe or a device could block. */
const contentOf = (file: string): string =>
  (stampOf(file).stamp !== "none" && orNothing(() => digestOf(readUnnoticed(file)))) || "none";

const settingsIn = (folder: string): string =>
  (orNothing(() => readdirSync(folder)) ?? []).filter(isSettingsFile).sort().join(" ");
