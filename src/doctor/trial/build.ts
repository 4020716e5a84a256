// Runs the project's webpack once, writing to the temporary folder.
import { messageOf } from "../../../compat/describe-value";
import type { Callback, Compilation, Compiler, Stats, Tapable } from "../../../compat/shapes";
import type { Config } from "../config/shapes";
import { isObject } from "../config/shapes";
import { CannotRun } from "../report";
import { spyOnCompiler } from "../spies";
import { reportBuildErrors } from "./build-errors";
import { endIfAnyCrashed } from "./instrument";
import { isForecast, layout, plan, send } from "./journal";
import type { LoadedModule } from "./loaders";
import { noteLoadersOf, noteModuleIsBuilt } from "./loaders";
import { importThroughMirror } from "./modules";
import { reportError } from "./observe";
import { protectAssets, redirectOutput } from "./output";
import { noteEmit } from "./outsiders";
import type { AssetPathHook } from "./placeholders";
import { followTemplates } from "./placeholders";

type Webpack = (configs: Config | Config[]) => Compiler & { close?(callback: Callback): void };

const FIRST = { name: "doctor", stage: -Infinity };
const LAST = { name: "doctor", stage: Infinity };

export function prepare(config: Config): void {
  redirectOutput(config);
  if (isObject(config.cache) && config.cache.type === "filesystem") {
    config.cache = { ...config.cache, cacheDirectory: layout.cache, cacheLocation: undefined };
  }
  Object.assign(config, { watch: false, bail: false });
  // Otherwise the minimizers would pass without having run.
  const { optimization } = config;
  if (optimization?.minimizer?.some?.((each) => each && each !== "...")) optimization.minimize ||= true;
  if (Array.isArray((config.plugins ??= []))) config.plugins.unshift({ apply: follow });
}

function follow(compiler: Compiler): void {
  spyOnCompiler(compiler);
  // With errors webpack would skip `emit`, and with it most of what plugins do.
  compiler.hooks?.shouldEmit?.tap(FIRST, ({ errors }: Compilation) => (errors.length > 0 ? true : undefined));
  for (const handler of [noteEmit, importThroughMirror]) compiler.hooks?.emit?.tap(FIRST, handler);
  compiler.hooks?.emit?.tap(LAST, protectAssets);
  compiler.hooks?.compilation?.tap(FIRST, (compilation: Compilation & { mainTemplate?: Tapable }) => {
    const { hooks = {} } = compilation;
    hooks.buildModule?.tap(LAST, (module: LoadedModule) => noteLoadersOf(module));
    for (const hook of [hooks.succeedModule, hooks.failedModule]) hook?.tap(FIRST, noteModuleIsBuilt);
    followTemplates((isForecast ? compilation.mainTemplate?.hooks : hooks)?.assetPath as AssetPathHook | undefined);
  });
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
  const compilations = roots.flatMap(withChildren);
  reportBuildErrors(compilations);
  const closingError = await new Promise((done) => (compiler.close ? compiler.close(done) : done(undefined)));
  if (closingError) reportError(closingError);
  send({ type: "built", warnings: compilations.flatMap(({ warnings }) => warnings.map(messageOf)) });
  return true;
}

/** `prepare` has put one plugin before theirs. */
const asTheUserCounts = (error: unknown): string =>
  messageOf(error).replace(/(?<=configuration(?:\[\d+\])?\.plugins\[)\d+/g, (index) => String(Number(index) - 1));

const withChildren = (compilation: Compilation): Compilation[] => [
  compilation,
  ...compilation.children.flatMap(withChildren),
];
