// Decides when the callbacks run. No config ever waits for another to finish, since that one may be queued behind
// it. Each leaves its outcome here, and the last to finish acts for all.
import type { Build, BuildStats, PluginApi } from "../define-plugin/types";
import { isDryRun } from "../dry-run";
import { Callbacks } from "./callbacks";
import { announceUnfinished } from "./interruptions";
import { NAME } from "./options";
import { beforeExit, exitAsFailed, onExit } from "./process/exit";
import { afterCleanUp } from "./process/signals";
import { combineErrors, combineStats, describeWarnings, findLateErrors } from "./results";
import type { EndWebpackPluginOptions } from "./types";

interface Config {
  readonly api: PluginApi;
  readonly output: ReturnType<PluginApi["trackOutput"]>;
  /** How its last build was started. */
  mode?: "run" | "watch";
  /** Unset until its build ends. `hasDeployed` marks the one in whose done handler the deploy ran. */
  outcome?: { stats: BuildStats; build: Build; hasDeployed?: boolean } | "unwritten" | "failed" | "fatal";
}

const NEVER_STARTED =
  `${NAME}: no callback ran, since this instance is also in a compiler that was never started. ` +
  `Give that compiler an instance of its own.`;

const UNWRITTEN = "a plugin has kept the files from being written, through the shouldEmit hook";

const hasClosed = ({ mode, api }: Config): boolean => mode === "watch" && !api.watching;
const isLive = ({ mode, api, outcome }: Config): boolean => api.watching || (mode !== "watch" && !outcome);

export class Coordinator {
  private readonly callbacks: Callbacks;
  private readonly connected = new WeakSet<object>();
  private readonly configs = new Set<Config>();
  private readonly unreported = new Map<Config, Error>();
  /** The configs that were unfinished when a fatal error was reported. That one call stands for them too. */
  private readonly coveredByFatal = new Set<Config>();
  private hasDeployedWhileWatching = false;
  private cancelLastResort?: () => void;
  private cancelExitWatch?: () => void;
  /** That of the build's first config. */
  private context = "";

  constructor(private readonly options: EndWebpackPluginOptions) {
    this.callbacks = new Callbacks(options);
  }

  connect(api: PluginApi): void {
    if (this.connected.has(api.compiler)) return;
    this.connected.add(api.compiler);
    // A script that calls webpack() again starts afresh, and is not one more config of the earlier build.
    const earlier = [...this.configs];
    if (!earlier.some(isLive) || earlier.some(({ api, outcome }) => outcome === "fatal" && !api.watching))
      this.forget();

    if (this.configs.size === 0) {
      this.context = api.context;
      this.callbacks.history.open(api.context);
    }
    const config: Config = { api, output: api.trackOutput() };
    this.configs.add(config);
    api.onDone((stats, build) => this.succeed(config, stats, build), { order: Infinity });
    api.onFailed((error, stats) => this.fail(config, error, stats === undefined));
    api.onStart(({ watch, rebuild }) => this.start(config, watch, rebuild));
    // webpack-cli answers a signal by closing the compiler and exiting, which would cut `failed` short.
    api.onClose(afterCleanUp);
  }

  private forget(): void {
    this.configs.clear();
    this.unreported.clear();
    this.coveredByFatal.clear();
    this.watchForEarlyExit();
  }

  private start(config: Config, watch: boolean, rebuild: boolean): Promise<void> {
    if (config.outcome === "fatal") this.coveredByFatal.clear();
    if (!rebuild) this.hasDeployedWhileWatching = false;
    config.mode = watch ? "watch" : "run";
    config.outcome = undefined;
    this.configs.add(config);
    this.unreported.delete(config);
    this.watchForEarlyExit();
    // A build must not write over the files of a deploy that another config has begun.
    return this.callbacks.idle();
  }

  private async succeed(config: Config, stats: BuildStats, build: Build): Promise<void> {
    const isSwitchedOff = this.isSwitchedOff(config);
    const warnings = !isSwitchedOff && this.options.failOnWarnings && describeWarnings(stats, build);
    if (warnings) return build.error(warnings);
    const outcome = { stats, build, hasDeployed: false };
    config.outcome = build.written ? outcome : "unwritten";
    const wasCovered = this.coveredByFatal.delete(config);
    this.watchForEarlyExit();
    if (isSwitchedOff || this.awaitsOthers(config)) return;
    this.noteLateErrors();
    if (this.unreported.size > 0) return this.report();

    const configs = this.participants(config);
    const allStats = configs.flatMap(({ outcome }) => (typeof outcome === "object" ? outcome.stats : []));
    if (allStats.length < configs.length) {
      const reason = configs.some(({ outcome }) => outcome === "unwritten") ? UNWRITTEN : "another config has failed";
      if (!wasCovered && this.options.done) build.warn(`done was not called, since ${reason}.`);
      return;
    }
    outcome.hasDeployed = true;
    await this.callbacks.done({
      stats: allStats.length === 1 ? stats : combineStats(allStats, stats),
      outputs: () => configs.map(({ api, output }) => ({ ...output(), configName: api.configName })),
      context: this.context,
      watch: build.watch,
      warn: (message) => build.warn(message),
    });
    this.hasDeployedWhileWatching = build.watch;
  }

  private async fail(config: Config, error: Error, isFatal: boolean): Promise<void> {
    // A failed deploy leaves the output good, so a rebuild of any one config can try it again.
    if (typeof config.outcome === "object" && config.outcome.hasDeployed) return this.callbacks.failed(error);
    config.outcome = isFatal ? "fatal" : "failed";
    this.watchForEarlyExit();
    if (this.isSwitchedOff(config)) return;
    // The first config to call back ends the whole run, so it must not overtake the report.
    if (this.coveredByFatal.delete(config)) return this.callbacks.idle();
    this.unreported.set(config, error);
    // After a fatal error webpack reports the end at once, and the other configs may never finish.
    if (isFatal) for (const other of this.unfinished(config)) this.coveredByFatal.add(other);
    else if (this.awaitsOthers(config)) return;
    return this.report();
  }

  /** A single build that is stopped before its deploy has begun must not pass for one that was deployed. */
  private watchForEarlyExit(): void {
    this.cancelExitWatch?.();
    this.cancelExitWatch = undefined;
    const unfinished = [...this.configs].filter(({ mode, outcome }) => mode === "run" && !outcome);
    if (unfinished.length === 0 || !this.options.done || isDryRun()) return;
    this.cancelExitWatch = onExit(() => {
      if (unfinished.every((config) => this.coveredByFatal.has(config))) return;
      exitAsFailed();
      void this.callbacks.report(announceUnfinished("Nothing was deployed, since the process ended during the build."));
    });
  }

  private noteLateErrors(): void {
    for (const config of this.configs) {
      const { outcome } = config;
      const error = typeof outcome === "object" && !outcome.hasDeployed && findLateErrors(outcome.stats, outcome.build);
      if (!error) continue;
      config.outcome = "failed";
      this.unreported.set(config, error);
    }
  }

  private report(): Promise<void> {
    const errors = [...this.configs].flatMap((config) => this.unreported.get(config) ?? []);
    this.unreported.clear();
    this.cancelLastResort?.();
    return errors.length > 0 ? this.callbacks.failed(combineErrors(errors)) : Promise.resolve();
  }

  private isSwitchedOff({ mode }: Config): boolean {
    const { watch } = this.options;
    return (
      isDryRun() || (mode === "watch" && (watch === "never" || (watch === "first" && this.hasDeployedWhileWatching)))
    );
  }

  private awaitsOthers(config: Config): boolean {
    this.cancelLastResort?.();
    const hasFatal = [...this.configs].some(({ outcome }) => outcome === "fatal");
    const awaited = this.unfinished(config).filter(({ mode }) => mode !== undefined || !hasFatal);
    if (!hasFatal && awaited.some(({ mode }) => mode === undefined)) {
      this.cancelLastResort = beforeExit(() =>
        this.unreported.size > 0 ? void this.report() : console.warn(NEVER_STARTED),
      );
    }
    return awaited.length > 0;
  }

  private unfinished(finished: Config): Config[] {
    return this.participants(finished).filter((other) => other !== finished && (!other.outcome || this.isDue(other)));
  }

  /** A watcher that was closed while others go on is no longer part of the site. */
  private participants(finished: Config): Config[] {
    return [...this.configs].filter((other) => other === finished || !hasClosed(other) || this.isDue(other));
  }

  private isDue({ api }: Config): boolean {
    return api.isBuildDue(Array.from(this.configs, (peer) => peer.api));
  }
}
