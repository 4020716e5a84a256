// Follows the compilers that a command makes in this process, as a trial follows its own.
import { syncBuiltinESMExports } from "module";
import { sep } from "path";
import type { Compiler, Stats } from "../../../compat";
import {
  checkBundle,
  detectHost,
  forecastReliances,
  givenConfigOf,
  isConfigTranslator,
  keepGivenConfigs,
  leaveOutPlugins,
  onEveryCompiler,
} from "../../../compat";
import { isObject } from "../../../support/plain-data";
import { notePluginsAreKnown } from "../attribution/deferred-reports";
import { findPlugins } from "../attribution/find-plugins";
import { isProjectFile } from "../attribution/packages";
import { progress } from "../attribution/running-plugin";
import type { Config } from "../config/shapes";
import { followImports } from "../imports/follow-imports";
import { reportProblems } from "../trial/build-errors";
import { listenForDeprecations } from "../trial/deprecations";
import { followCompiler } from "../trial/follow-compiler";
import { instrumentPlugins } from "../trial/instrument";
import { isForecast, plan, send } from "../trial/journal";
import { reportError } from "../trial/observe";

const FIRST = { name: "doctor", stage: -Infinity };
const LAST = { name: "doctor", stage: Infinity };
const HEARTBEAT_MS = 1000;
let count = 0;

export function followBuilds(): void {
  listenForDeprecations();
  followImports();
  syncBuiltinESMExports();
  onEveryCompiler(follow);
  keepGivenConfigs(plan.project.webpack);
  process.on("uncaughtExceptionMonitor", (error) => count > 0 && reportError(error));

  let steps = progress[0];
  setInterval(() => steps !== progress[0] && ((steps = progress[0]), send({ type: "working" })), HEARTBEAT_MS).unref();
}

function follow(compiler: Compiler): void {
  const { webpack } = plan.project;
  const { version } = detectHost(compiler);
  if (version !== webpack.version) return send({ type: "otherWebpack", version });
  const options = compiler.options as Config;
  // A build that takes its modules from a cache does not meet what is in them.
  if (isObject(options.cache) && options.cache.type === "filesystem") options.cache = false;
  // Which file is the config is the command's own business.
  plan.project.configs = Object.keys(require.cache).filter(
    (file) => isProjectFile(file) && /config|mix/i.test(file.split(sep).pop() ?? ""),
  );

  // The lists are about to be changed, and may be the user's own.
  leaveOutPlugins(compiler, () => false);
  const { slots, names } = findPlugins([options], (plugin) => !isConfigTranslator(plugin));
  send({ type: "pluginNames", names });
  notePluginsAreKnown();
  instrumentPlugins(slots);
  followCompiler(compiler);
  checkBundle(compiler, webpack, givenConfigOf(compiler), (fault) => send({ type: "bundleFault", fault }));
  if (isForecast) forecastReliances(compiler, webpack);
  reportStartAndEnd(compiler, `${process.pid} ${count++}`);
}

function reportStartAndEnd({ hooks = {} }: Compiler, id: string): void {
  const { webpack } = plan.project;
  hooks.run?.tap(FIRST, () => send({ type: "buildStart", id, webpack, isWatching: false }));
  hooks.watchRun?.tap(FIRST, () => send({ type: "buildStart", id, webpack, isWatching: true }));
  hooks.done?.tap(LAST, ({ compilation }: Stats) => {
    reportProblems([compilation]);
    send({ type: "buildEnd", id });
  });
  hooks.failed?.tap(FIRST, (error: unknown) => {
    reportError(error);
    send({ type: "buildEnd", id });
  });
}
