// A webpack 4 config in, a webpack 5 config out.
import { isObject } from "../../support/plain-data";
import { TAP_NAME } from "../bundler/listen";
import { locate } from "../bundler/locate-file";
import type { BehaviourId } from "../catalogue/behaviours";
import { findChangedOptions } from "../catalogue/options";
import { ALL_BEHAVIOURS } from "./behaviours";
import { noteReliance } from "./reliance";
import type { Behaviour, Build, Compiler, Data, Fn, Options, Translation } from "./shapes";

export interface Setup {
  /** The folder of the installed webpack 5. */
  folder: string;
  isOn(id: BehaviourId): boolean;
  /** Applies one of the config's plugins. */
  apply(plugin: unknown, compiler: Compiler): void;
  asOldCode(fn: Fn, compiler: Compiler): Fn;
  /** Runs for each compiler, after the defaults and before any plugin of the config. */
  prepare?(compiler: Compiler, given: Data): void;
  /** Runs for each compiler, after the config's plugins. */
  finish?(compiler: Compiler): void;
}

const setups = new WeakMap<object, Setup>();

/** Whether this behaviour looks after a compiler's options, with what its plugins add. */
export const isRestoredFor = (compiler: object, id: BehaviourId): boolean => setups.get(compiler)?.isOn(id) ?? false;

export const isTranslated = (compiler: object): boolean => setups.has(compiler);

/** Whether a plugin of a translated config is the one that applies the others. */
export const isConfigTranslator = (plugin: object): boolean => plugin.constructor?.name === RestoreWebpack4.name;

/** The user's objects stay as they are. */
export function translateConfig(given: Data, setup: Setup): Data {
  const behaviours = ALL_BEHAVIOURS.filter(({ id }) => setup.isOn(id));
  const config = copyOf(given);
  for (const { entry, path, holder, value, fix } of findChangedOptions(config)) {
    // The old API reads its own options where they are.
    if (!setup.isOn(entry.id) || entry.id === "plugin-api") continue;
    delete holder[path[path.length - 1]];
    if (value === undefined) continue;
    noteReliance(entry.id, path.join("."), fix ?? `// Instead: ${entry.replacement}`);
    // Any other behaviour reads the old value from the given config.
    if (entry.id === "renamed-options") Object.assign(holder, { ...entry.successor?.(value), ...holder });
  }
  for (const behaviour of behaviours) behaviour.translate?.(config, translationFor(behaviour, given));

  const { plugins = [] } = config;
  // webpack says what is wrong with any other list, by the user's own indexes.
  const isValid =
    Array.isArray(plugins) && plugins.every((plugin) => !plugin || typeof (plugin as Data).apply === "function");
  return isValid
    ? { ...config, plugins: [new RestoreWebpack4(behaviours, given, setup), ...(plugins as unknown[])] }
    : config;
}

const translationFor = ({ id }: Behaviour, given: Data): Translation => ({
  given,
  reliedOn: (subject, fix) => noteReliance(id, subject, fix),
});

/** Down to the deepest option that is translated. Anything of a wrong type is left for webpack to refuse. */
function copyOf(config: Data): Options {
  const copy = (value: unknown): unknown => (isPlainObject(value) ? { ...value } : value);
  const result = { ...config };
  for (const name of ["output", "module", "optimization", "resolve", "resolveLoader"])
    result[name] = copy(config[name] ?? {});
  for (const name of ["stats", "watchOptions", "node"]) if (name in config) result[name] = copy(config[name]);
  const { optimization } = result;
  if (isObject(optimization) && isPlainObject(optimization.splitChunks)) {
    const { cacheGroups } = optimization.splitChunks;
    const groups = isPlainObject(cacheGroups) && Object.entries(cacheGroups).map(([key, group]) => [key, copy(group)]);
    optimization.splitChunks = {
      ...optimization.splitChunks,
      ...(groups && { cacheGroups: Object.fromEntries(groups) as Data }),
    };
  }
  return result as Options;
}

const isPlainObject = (value: unknown): value is Data => Object.prototype.toString.call(value) === "[object Object]";

/**
 * Takes over the rest of the list of plugins, to run before and after them, and leaves the list. Defaults are set from
 * here and not in the config, since an older webpack 5 would refuse those that it does not know.
 */
class RestoreWebpack4 {
  constructor(
    private readonly behaviours: Behaviour[],
    private readonly given: Data,
    private readonly setup: Setup,
  ) {}

  apply(compiler: Compiler): void {
    const { setup } = this;
    const { options } = compiler;
    const listed = options.plugins as unknown[];
    const start = listed.indexOf(this);
    const plugins = [...listed.slice(0, start), ...listed.splice(start + 1)];
    options.plugins = plugins;
    setups.set(compiler, setup);

    const builds = this.behaviours.map((behaviour) => [behaviour, this.buildFor(behaviour, compiler)] as const);
    for (const [behaviour, build] of builds) behaviour.beforePlugins?.(build);
    setup.prepare?.(compiler, this.given);
    // A plugin may add others to the list.
    for (let index = start; index < plugins.length; index++) setup.apply(plugins[index], compiler);
    for (const [behaviour, build] of builds) behaviour.afterPlugins?.(build);
    setup.finish?.(compiler);
    compiler.hooks.afterEnvironment.tap({ name: TAP_NAME, stage: Infinity }, () => {
      for (const [behaviour, build] of builds) behaviour.afterDefaults?.(build);
    });
  }

  private buildFor(behaviour: Behaviour, compiler: Compiler): Build {
    const { folder } = this.setup;
    return {
      ...translationFor(behaviour, this.given),
      compiler,
      options: compiler.options,
      folder,
      load: <Exports>(name: string) => require(locate(folder, name) ?? `${folder}/lib/${name}`) as Exports,
      asOldCode: (fn) => this.setup.asOldCode(fn, compiler),
    };
  }
}
