// webpack's own plugins whose arguments or defaults changed.
import { posix } from "path";
import { types } from "util";
import { toNewPlaceholders } from "../../catalogue/placeholders";
import { automaticName, renewCacheGroup } from "../../config/cache-groups";
import { renewExternals } from "../../config/options/externals";
import type { ResolveData } from "../modules/factories";
import { flatten, unflatten } from "../modules/factories";
import type { Fn } from "../scope/scope";
import { outside, peek } from "../scope/scope";
import type { Compiler, Data } from "../shapes";
import type { Load, PluginClass } from "./shapes";

/** The same class, for `instanceof` and for subclasses, with its arguments brought up to date. */
const taking =
  (name: string, renew: (...args: never[]) => unknown[]) =>
  (load: Load): PluginClass =>
    new Proxy(load(name), {
      construct: (real, args: never[], subclass: PluginClass) => Reflect.construct(real, renew(...args), subclass),
    });

const without =
  (key: string) =>
  (options?: unknown): unknown[] => {
    if (typeof options !== "object" || !options) return [options];
    const { [key]: _dropped, ...rest } = options as Data;
    return [rest];
  };

function ignoreOptions(...args: [unknown, unknown?]): unknown[] {
  const [first, contextRegExp] = args;
  if (args.length > 1 || types.isRegExp(first))
    return [{ resourceRegExp: first, ...(contextRegExp ? { contextRegExp } : {}) }];
  const { checkContext, checkResource } = (first ?? {}) as Record<string, Fn | undefined>;
  if (!checkContext) return [first];
  return [
    { checkResource: (request: string, context: string) => checkResource?.(request, context) && checkContext(context) },
  ];
}

/** A library's name is now part of its chunk's hash, so it can hold only the build's. The manifest repeats it. */
function dllOptions(options: Data): unknown[] {
  const { name } = options;
  const renamed = typeof name === "string" && { name: toNewPlaceholders(name.replace(/\[chunkhash/g, "[hash")) };
  return [{ entryOnly: false, ...options, ...renamed }];
}

function splitChunksOptions(options: Data = {}): unknown[] {
  const settings = { ...options, name: options.name === true || undefined };
  const groups = Object.entries(options.cacheGroups ?? {}).map(([key, group]) => [
    key,
    renewCacheGroup(group, settings, (fn) => fn),
  ]);
  const cacheGroups = Object.fromEntries(groups) as Data;
  const name = options.name === true ? automaticName(options, cacheGroups) : options.name;
  return [{ defaultSizeTypes: ["javascript", "unknown"], automaticNameDelimiter: "~", ...options, name, cacheGroups }];
}

/** After resolving, the function read and set `resource` and `loaders` on its argument itself. */
function replacementArguments(pattern: unknown, replace: string | Fn): unknown[] {
  if (typeof replace !== "function") return [pattern, replace];
  const withOldData = (data: ResolveData): void => {
    if (!data.createData?.resource) return void replace(data);
    const flat = flatten(data);
    replace(flat);
    unflatten(flat, data);
  };
  return [pattern, withOldData];
}

/** A function also got `basename` and `query`, and a `filename` without the query. */
function bannerOptions(given: unknown): unknown[] {
  const options = (typeof given === "function" ? { banner: given } : given) as Data | undefined;
  const banner = options?.banner as string | Fn | undefined;
  if (typeof banner !== "function") return [given];
  const withOldData = (data: Data): unknown => {
    const [, filename, query] = /^([^?]*)(.*)$/s.exec(String(data.filename)) as string[];
    return banner({ ...data, filename, query, basename: posix.basename(filename) });
  };
  return [{ ...options, banner: withOldData }];
}

const OLD_PROGRESS = { entries: false, dependencies: false, activeModules: true };

/** Each count was an argument of its own, where webpack 5 joins them. */
const withOldDetails =
  (handler: Fn): Fn =>
  (fraction, message, ...details) => {
    const counts = message === "building" && /^\d+[ /]/.test(String(details[0])) && String(details.shift());
    return handler(fraction, message, ...(counts ? counts.split(/ (?=\d)/) : []), ...details);
  };

/** A subclass keeps its own settings in `options`, where webpack 5 now looks for ProgressPlugin's to validate them. */
function progressPlugin(load: Load): PluginClass {
  return new Proxy(load("ProgressPlugin"), {
    construct(real, [given]: unknown[], subclass: PluginClass) {
      // Handlers take the name of the module from their fifth argument.
      const options = { ...OLD_PROGRESS, ...(typeof given === "function" ? { handler: given } : (given as Data)) };
      const plugin = Reflect.construct(real, [options], subclass) as Data;
      const applyOnCompiler = plugin._applyOnCompiler as Fn;
      return Object.defineProperty(plugin, "_applyOnCompiler", {
        value(compiler: unknown, handler: Fn): unknown {
          const told = plugin.handler ? withOldDetails(handler) : handler;
          const self: unknown = Object.create(plugin, { options: { value: options } });
          return outside(() => applyOnCompiler.call(self, compiler, told));
        },
      });
    },
  });
}

export const BUILT_IN_PLUGINS: Record<string, (load: Load) => unknown> = {
  BannerPlugin: taking("BannerPlugin", bannerOptions),
  DllPlugin: taking("DllPlugin", dllOptions),
  ExternalsPlugin: taking("ExternalsPlugin", (type: unknown, externals: unknown, ...rest: unknown[]) => {
    return [type, renewExternals(externals, ({ length }) => length === 3), ...rest];
  }),
  IgnorePlugin: taking("IgnorePlugin", ignoreOptions),
  NormalModuleReplacementPlugin: taking("NormalModuleReplacementPlugin", replacementArguments),
  ProgressPlugin: progressPlugin,
  SourceMapDevToolPlugin: taking("SourceMapDevToolPlugin", without("lineToLine")),
  EvalSourceMapDevToolPlugin: taking("EvalSourceMapDevToolPlugin", without("lineToLine")),
  WatchIgnorePlugin: taking("WatchIgnorePlugin", (paths: unknown) => [Array.isArray(paths) ? { paths } : paths]),
  "optimize/LimitChunkCountPlugin": taking("optimize/LimitChunkCountPlugin", without("minChunkSize")),
  "optimize/SplitChunksPlugin": taking("optimize/SplitChunksPlugin", splitChunksOptions),

  /** `__webpack_hash__` and `__webpack_chunkname__` now need no plugin. */
  ExtendedAPIPlugin: () =>
    class ExtendedAPIPlugin {
      apply(): void {}
    },

  CachePlugin: () =>
    class CachePlugin {
      apply(compiler: Compiler): void {
        peek(() => compiler.options).cache ||= { type: "memory" };
      }
    },
};
