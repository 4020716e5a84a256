// Runs the project's webpack once, writing to the temporary folder.
import type { Callback, Compiler, Stats } from "../../../compat";
import { checkBundle } from "../../../compat";
import { CannotRun } from "../../../support/cannot-run";
import { messageOf } from "../../../support/describe-value";
import { isObject } from "../../../support/plain-data";
import type { Config } from "../config/shapes";
import { redirectOutput } from "../sandbox/output";
import { reportProblems } from "./build-errors";
import { followCompiler } from "./follow-compiler";
import { controlPlugin, endIfAnyCrashed } from "./instrument";
import { temporary, plan, send } from "./journal";
import { reportError } from "./observe";

type Webpack = (configs: Config | Config[]) => Compiler & { close?(callback: Callback): void };

export function prepare(config: Config): void {
  redirectOutput(config);
  if (isObject(config.cache) && config.cache.type === "filesystem") {
    config.cache = { ...config.cache, cacheDirectory: temporary.webpackCache, cacheLocation: undefined };
  }
  Object.assign(config, { watch: false, bail: false });
  // Otherwise the minimizers would pass without having run.
  const { optimization } = config;
  if (optimization?.minimizer?.some?.((each) => each && each !== "...")) optimization.minimize ||= true;
  if (!Array.isArray((config.plugins ??= []))) return;
  const apply = (compiler: Compiler): void => {
    followCompiler(compiler);
    checkBundle(compiler, plan.project.webpack, config, (fault) => send({ type: "bundleFault", fault }));
  };
  config.plugins.unshift({ apply });
  if (plan.hasControl) config.plugins.push(controlPlugin());
}

/** Resolves to whether the build got to its end. */
export async function build(configs: Config[]): Promise<boolean> {
  const webpack = require(plan.project.webpack.folder) as Webpack;
  let compiler: ReturnType<Webpack>;
  try {
    compiler = webpack(configs.length === 1 ? configs[0] : configs);
  } catch (error) {
    endIfAnyCrashed();
    const isInvalid = /ValidationError$/.test((error as Error | undefined)?.name ?? "");
    if (isInvalid && /^Invalid configuration/.test(messageOf(error))) throw new CannotRun(asTheUserCounts(error));
    throw error;
  }
  endIfAnyCrashed();

  const [error, stats] = await new Promise<Parameters<Callback<Stats>>>((done) => compiler.run((...all) => done(all)));
  if (error || !stats) {
    reportError(error);
    return false;
  }
  const roots = ((stats as { stats?: Stats[] }).stats ?? [stats]).map(({ compilation }) => compilation);
  const warnings = reportProblems(roots);
  const closingError = await new Promise((done) => (compiler.close ? compiler.close(done) : done(undefined)));
  if (closingError) reportError(closingError);
  send({ type: "built", warnings });
  return true;
}

/** `prepare` has put one plugin before theirs. */
const asTheUserCounts = (error: unknown): string =>
  messageOf(error).replace(/(?<=configuration(?:\[\d+\])?\.plugins\[)\d+/g, (index) => String(Number(index) - 1));
