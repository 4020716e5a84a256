// `run --cache`: webpack 5's filesystem cache, dropped whenever something that webpack does not follow has changed.
import { existsSync, rmSync } from "fs";
import { dirname, join, sep } from "path";
import { messageOf } from "../../../support/describe-value";
import { TAP_NAME } from "../../bundler/listen";
import type { Callback } from "../../bundler/shapes";
import type { Compiler as AnyCompiler, Data } from "../../config/shapes";
import { digestOf, fingerprintOf } from "./fingerprint";
import type { Inputs } from "./inputs";
import { addFile, addFolder, findChange, freshInputs, isSettingsFile, readInputs, writeInputs } from "./inputs";
import { filesRead } from "./reads";

interface Compiler extends AnyCompiler {
  outputPath: string;
  cache: { shutdown(callback: Callback): void };
  run: (callback?: Callback) => unknown;
}

interface Compilation {
  compiler: Compiler;
  fileDependencies: Iterable<string>;
  buildDependencies: { clear(): void };
}

type Class = abstract new () => object;

const NO_INPUT = /[\\/]\.[\w-]*cache|^\/(proc|sys|dev)\//;
const trackedByWebpack = new Set<string>();
let compilersMade = 0;

const say = (text: string): void => void process.stderr.write(`webpack-plugin-bridge: ${text}\n`);

/** Call before the config's plugins, which change themselves as they are applied. */
export function useDiskCache(anyCompiler: AnyCompiler, given: Data, webpack: Record<string, Class>): void {
  const compiler = anyCompiler as Compiler;
  const { options } = compiler;
  if ((options.cache as Data | undefined)?.type === "filesystem")
    return say("--cache leaves the config's own filesystem cache as it is.");

  // These often hold the time or a commit, and webpack follows their values itself.
  const isFollowed = (value: object): boolean =>
    value instanceof webpack.DefinePlugin || value instanceof webpack.BannerPlugin;
  const config = fingerprintOf(given, isFollowed);
  const command = digestOf(process.argv.slice(1).join("\0")).replace(/\W/g, "").slice(0, 8);
  const folder = join(cacheFolderOf(process.cwd()), `${options.mode ?? "production"}-${command}-${++compilersMade}`);
  // webpack's own list of build dependencies is slower to work out, and has only what loaders require.
  const cache: Data = {
    type: "filesystem",
    cacheLocation: join(folder, "webpack"),
    buildDependencies: { defaultWebpack: [] },
  };
  options.cache = cache;
  // Going by content is too slow for each rebuild. Anywhere else a file can change and keep its time.
  const snapshot = options.mode === "development" ? { timestamp: true, hash: true } : { hash: true };
  Object.assign(options.snapshot as Data, { managedPaths: [], module: snapshot, resolve: snapshot });

  compiler.hooks.afterEnvironment.tap({ name: TAP_NAME, stage: Infinity }, () => {
    const inputs = inputsFor(folder, fingerprintOf([config, options.module.rules], isFollowed));
    cache.version = inputs.version;
    compiler.hooks.afterCompile.tap({ name: TAP_NAME, stage: Infinity }, (compilation: Compilation) => {
      compilation.buildDependencies.clear();
      if (compilation.compiler === compiler) storeInputs(folder, inputs, compilation);
    });
  });
  storeBeforeCallback(compiler);
}

function cacheFolderOf(start: string): string {
  let folder = start;
  while (!existsSync(join(folder, "package.json")) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder === dirname(folder) ? start : folder, "node_modules", ".cache", "webpack-plugin-bridge");
}

function inputsFor(folder: string, config: string): Inputs {
  const [stored, fresh] = [readInputs(join(folder, "inputs.json")), freshInputs(config)];
  const change = stored && findChange(stored, fresh);
  if (stored && !change) return stored;
  if (change) say(`building without the cache, since ${change} has changed.`);
  rmSync(folder, { recursive: true, force: true });
  return fresh;
}

/** Before webpack stores a module, so that no stored one has an input that is not listed. */
function storeInputs(folder: string, inputs: Inputs, { compiler, fileDependencies }: Compilation): void {
  const folders = new Set([compiler.context, process.cwd()]);
  for (const file of fileDependencies) {
    // One that is also required, or holds settings, may count for more modules than those that declare it.
    if (!require.cache[file] && !isSettingsFile(file)) trackedByWebpack.add(file);
    if (!file.includes(`${sep}node_modules${sep}`)) folders.add(dirname(file));
  }
  // A set also visits what is added on the way.
  for (const each of folders) folders.add(dirname(each));
  for (const each of folders) addFolder(inputs, each);

  const isOutput = (file: string): boolean =>
    file.startsWith(compiler.outputPath + sep) && !require.cache[file] && !isSettingsFile(file);
  const started = Date.now() - process.uptime() * 1000;
  for (const [file, readAt] of new Map([
    ...Object.keys(require.cache).map((each) => [each, started] as const),
    ...filesRead(),
  ])) {
    if (!trackedByWebpack.has(file) && !NO_INPUT.test(file.replace(process.cwd(), "")) && !isOutput(file))
      addFile(inputs, file, readAt);
  }
  const file = join(folder, "inputs.json");
  const other = readInputs(file);
  // Another build of the same command may be storing too.
  if (other?.version === inputs.version) {
    Object.assign(inputs, {
      files: { ...other.files, ...inputs.files },
      folders: { ...other.folders, ...inputs.folders },
    });
  }
  try {
    writeInputs(file, inputs);
  } catch (error) {
    say(`the cache cannot be stored: ${messageOf(error)}`);
  }
}

/** webpack 5 stores as a compiler is closed, which a script for webpack 4 never does. */
function storeBeforeCallback(compiler: Compiler): void {
  const { run } = compiler;
  compiler.run = (callback) =>
    run.call(compiler, (error, stats) => {
      if (error) callback?.(error, stats);
      else compiler.cache.shutdown((failure) => callback?.(failure ?? null, stats));
    });
}
