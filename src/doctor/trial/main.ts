// The process of one trial: node main.js, with the path of its plan in the environment.
import { syncBuiltinESMExports } from "module";
import { letIgnorePluginBeMade } from "../../../compat";
import { CannotRun } from "../../../support/cannot-run";
import { DRY_RUN } from "../../dry-run";
import { checkSkipped } from "../advice/skip";
import { notePluginsAreKnown } from "../attribution/deferred-reports";
import { findPlugins } from "../attribution/find-plugins";
import { allTracked, blame, contextSubject, siteFor } from "../attribution/running-plugin";
import { currentSites } from "../attribution/stack-frames";
import { loadConfigs } from "../config/load";
import type { Config } from "../config/shapes";
import { followImports } from "../imports/follow-imports";
import { loading } from "../imports/project-imports";
import type { Observation } from "../protocol";
import { followChildProcesses } from "../sandbox/child-processes";
import { protectProject, startSandbox } from "../sandbox/file-system";
import { keepAssetNames } from "../sandbox/output";
import { requireThroughMirror } from "../sandbox/require-hooks";
import { findPlaceholders } from "../spies/placeholders";
import { build, prepare } from "./build";
import { configFailure, configStopped } from "./config-failure";
import { listenForDeprecations } from "./deprecations";
import { instrumentPlugins } from "./instrument";
import { end, plan } from "./journal";
import { blameFor, observe, reportError } from "./observe";
import { reportOptions } from "./options";
import { recoverFrom } from "./recovery";
import { noteBuildStart, releaseWaitsFor, reportDeadEnd, watchForStalls } from "./stalls";

/** Some plugins write their files, and fail, only after the build has ended. A server would never let it end. */
const LATE_WORK_MS = 2000;
let phase: "config" | "build" | "after" = "config";

function fail(error: unknown): never {
  if (phase === "config" || error instanceof CannotRun) end(configFailure(error));
  reportError(error);
  return end();
}

function onUncaught(error: unknown): void {
  const subject = phase === "config" ? undefined : blameFor(error);
  if (subject && recoverFrom(error, subject)) releaseWaitsFor(subject);
  else fail(error);
}

function exit(code?: number): never {
  const sites = currentSites();
  const subject = blame(sites, contextSubject(), true);
  const observation: Observation = {
    kind: "crash",
    status: "broken",
    api: "process.exit()",
    message: `It ends the process with process.exit(${code ?? ""}).`,
    replacement: "an error in compilation.errors, which leaves the ending to webpack",
    site: subject ? siteFor(subject, sites) : sites[0],
  };
  if (phase === "config") end(configStopped(loading, observation));
  if (!subject) end({ type: "failure", failure: { ...observation, isInternal: true } });
  observe(subject, observation);
  return end();
}

async function main(): Promise<void> {
  letIgnorePluginBeMade(plan.project.webpack);
  const configs: Config[] = await loadConfigs(plan);
  const { slots, names } = findPlugins(configs);
  // Before anything runs, since the plugin that was meant may be an uploader.
  checkSkipped(plan.request.skip, names, allTracked());
  phase = "build";
  noteBuildStart();
  notePluginsAreKnown();
  reportOptions(configs, slots);
  findPlaceholders(configs, slots);
  instrumentPlugins(slots);
  configs.forEach(prepare);
  if (!(await build(configs))) end();
  phase = "after";
  setTimeout(() => end(), LATE_WORK_MS).unref();
}

Reflect.set(globalThis, DRY_RUN, true);
// A config may read the command line, as it would under webpack-cli.
const { mode, env } = plan.request;
const envArguments = env.flatMap((value) => (value.startsWith(".") ? `--env${value}` : ["--env", value]));
process.argv.splice(2, Infinity, ...(mode ? ["--mode", mode] : []), ...envArguments);

watchForStalls();
protectProject();
startSandbox();
keepAssetNames();
requireThroughMirror();
followChildProcesses();
listenForDeprecations();
followImports();
syncBuiltinESMExports();
process.exit = exit;
process.on("uncaughtException", onUncaught).on("unhandledRejection", onUncaught);
process.on("beforeExit", () => (phase === "after" ? end() : reportDeadEnd()));
main().catch(fail);
