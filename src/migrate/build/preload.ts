// Loaded into every Node process of a build that migrate runs. It reports the compilers, and leaves out `--skip`.
import { appendFileSync, readFileSync } from "fs";
import type { Compilation, Compiler, Stats } from "../../../compat";
import {
  destinationsOf,
  detectHost,
  leaveOutPlugins,
  listen,
  namesOf,
  onEveryCompiler,
  onReliance,
  pluginsInUse,
  summarizeBuild,
} from "../../../compat";
import { preventLoaderThreadDeadlock } from "../../../support/loader-thread";
import { nearest } from "../../../support/nearest";
import { DRY_RUN } from "../../dry-run";
import { saveOutside } from "../backup/outside";
import { lastChangeAbove } from "../backup/tree";
import { realPathOf } from "../paths";
import { programName } from "../scripts/shell";
import { whenLingering } from "./lingering";
import { importsBetweenPackages, isNamed } from "./loaded-packages";
import type { Records, Settings } from "./records";
import { parseRecords, SETTINGS_VARIABLE } from "./records";

const settings = JSON.parse(process.env[SETTINGS_VARIABLE] ?? "null") as Settings;
const program = process.argv[1]?.includes("node_modules") ? programName(process.argv[1]) : undefined;
const origin = { script: process.env.npm_lifecycle_event, cwd: process.cwd(), program };
const building = new Set<Compiler>();
let hasStarted = false;
let isWatching = false;
let hasErrors = false;

function record<Kind extends keyof Records>(kind: Kind, ...records: Records[Kind][]): void {
  appendFileSync(settings.recordsFile, records.map((each) => `${JSON.stringify([kind, each])}\n`).join(""));
}

function follow(compiler: Compiler): void {
  const names = pluginsInUse(compiler).flatMap((plugin) => namesOf(plugin)[0] ?? []);
  const skipped: string[] = [];
  leaveOutPlugins(compiler, (plugin) => {
    const matches = settings.skip.filter((name) => isNamed(plugin, name));
    skipped.push(...matches);
    return matches.length > 0;
  });
  record("plugins", { names, skipped });
  // Now, since a plugin may empty the folder as it is applied.
  const folder = compiler.options.output?.path;
  for (const path of folder && !folder.includes("[") ? save([folder]) : []) {
    record("savedOutside", { path, changedAt: lastChangeAbove(path) });
  }

  const start = (): void => {
    if (!hasStarted) startProcess();
    if (!building.has(compiler)) record("started", { version: detectHost(compiler).version, ...origin });
    building.add(compiler);
  };
  listen(compiler, "beforeRun", start);
  listen(compiler, "watchRun", () => ((isWatching = true), start()));
  listen(compiler, "emit", (compilation: Compilation) => void save(destinationsOf(compilation)), {
    name: "migrate",
    stage: Infinity,
  });
  listen(compiler, "done", ({ compilation }: Stats) => {
    if (compilation.needAdditionalPass) return;
    const summary = summarizeBuild(compilation);
    hasErrors ||= summary.errors.length > 0;
    building.delete(compiler);
    record("finished", { ...summary, cwd: origin.cwd });
  });
}

const save = (paths: string[]): string[] => saveOutside(paths.map(realPathOf), settings.root, settings.backupFolder);

function startProcess(): void {
  hasStarted = true;
  refuseUnknownSkips();
  process.once("exit", () => record("imported", ...importsBetweenPackages()));
  whenLingering({ isBuilding: () => building.size > 0, isWatching: () => isWatching }, (reason) => {
    record("ended", { reason });
    process.exit(hasErrors ? 1 : undefined);
  });
}

/** Before anything is built, since the plugin that was meant may be an uploader. */
function refuseUnknownSkips(): void {
  if (settings.skip.length === 0) return;
  const { plugins } = parseRecords(readFileSync(settings.recordsFile, "utf8"));
  const names = plugins.flatMap((each) => each.names);
  const name = settings.skip
    .filter((each) => !plugins.some(({ skipped }) => skipped.includes(each)))
    .find((each) => settings.isOneCommand || nearest(each, names));
  if (name === undefined) return;
  record("unknownPlugin", { name });
  process.exit(2);
}

if (settings) {
  Object.assign(globalThis, { [DRY_RUN]: true });
  onEveryCompiler(follow);
  onReliance((reliance) => record("reliance", reliance));
}
preventLoaderThreadDeadlock();
