// The process of one trial: node main.js <plan file>
import { syncBuiltinESMExports } from "module";
import { DRY_RUN } from "../../dry-run";
import { loadConfigs } from "../config/load";
import type { Config } from "../config/shapes";
import type { Observation } from "../protocol";
import { CannotRun } from "../report";
import { build, prepare } from "./build";
import { blame, contextActor, siteFor } from "./cast";
import { configFailure, configStopped } from "./config-failure";
import { listenForDeprecations } from "./deprecations";
import { currentSites } from "./frames";
import { followImports, loading, noteRosterIsKnown } from "./imports";
import { instrumentPlugins } from "./instrument";
import { end, plan } from "./journal";
import { requireThroughMirror } from "./modules";
import { observe, reportError } from "./observe";
import { reportOptions } from "./options";
import { keepAssetNames } from "./output";
import { followOutsiders } from "./outsiders";
import { findPlaceholders } from "./placeholders";
import { findPlugins } from "./roster";
import { startSandbox } from "./sandbox";
import { noteBuildStart, reportDeadEnd, watchForStalls } from "./stalls";

/** Some plugins write their files, and fail, only after the build has ended. A server would never let it end. */
const LATE_WORK_MS = 2000;
let phase: "config" | "build" | "after" = "config";

function fail(error: unknown): never {
  if (phase === "config" || error instanceof CannotRun) end(configFailure(error));
  reportError(error);
  return end();
}

function exit(code?: number): never {
  const sites = currentSites();
  const member = blame(sites, contextActor(), true);
  const observation: Observation = {
    kind: "crash",
    status: "broken",
    api: "process.exit()",
    message: `It ends the process with process.exit(${code ?? ""}).`,
    replacement: "an error in compilation.errors, which leaves the ending to webpack",
    site: member ? siteFor(member, sites) : sites[0],
  };
  if (phase === "config") end(configStopped(loading, observation));
  if (!member) end({ type: "failure", failure: { ...observation, isInternal: true } });
  observe(member, observation);
  return end();
}

async function main(): Promise<void> {
  const configs: Config[] = await loadConfigs(plan);
  const slots = findPlugins(configs);
  phase = "build";
  noteBuildStart();
  noteRosterIsKnown();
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
startSandbox();
keepAssetNames();
requireThroughMirror();
followOutsiders();
listenForDeprecations();
followImports();
syncBuiltinESMExports();
process.exit = exit;
process.on("uncaughtException", fail).on("unhandledRejection", fail);
process.on("beforeExit", () => (phase === "after" ? end() : reportDeadEnd()));
main().catch(fail);
