import { inspect } from "util";
import { isObject } from "../../../support/plain-data";
import { renewCacheGroup } from "../cache-groups";
import { isProduction, reliedOnIf, setDefaults } from "../helpers";
import type { Behaviour, Data, Fn } from "../shapes";
import { splitByMaxSize } from "./max-size";
import { followTakenNames } from "./taken-names";

export const splitChunks: Behaviour = {
  id: "split-chunks",

  /** Plugins get these options in webpack 4's shape, which they may add to. */
  beforePlugins({ options, given }) {
    const { optimization } = options;
    if (!isObject(optimization.splitChunks)) return;
    const written = ((given.optimization as Data | undefined)?.splitChunks ?? {}) as Data;
    const cacheGroups = { ...(written.cacheGroups as Data) };
    const settings = { ...optimization.splitChunks, ...written, cacheGroups };
    const production = isProduction(options);
    setDefaults(settings, {
      name: true,
      chunks: "async",
      minChunks: 1,
      minSize: production ? 30000 : 10000,
      maxAsyncRequests: production ? 5 : Infinity,
      maxInitialRequests: production ? 3 : Infinity,
      automaticNameDelimiter: "~",
    });
    setDefaults(cacheGroups, {
      default: { automaticNamePrefix: "", reuseExistingChunk: true, minChunks: 2, priority: -20 },
      vendors: !("defaultVendors" in cacheGroups) && {
        automaticNamePrefix: "vendors",
        test: /[\\/]node_modules[\\/]/,
        priority: -10,
      },
    });
    optimization.splitChunks = settings;
  },

  /** So that webpack 5 adds none of its own. A plugin may have replaced the whole object. */
  afterPlugins({ options: { optimization } }) {
    if (!isObject(optimization.splitChunks)) return;
    const settings = { ...optimization.splitChunks };
    settings.cacheGroups = { default: false, defaultVendors: false, ...(settings.cacheGroups as Data) };
    setDefaults(settings, {
      minRemainingSize: 0,
      enforceSizeThreshold: 0,
      usedExports: false,
      automaticNameDelimiter: "~",
    });
    optimization.splitChunks = settings;
  },

  afterDefaults(build) {
    const { optimization } = build.options;
    const names = followTakenNames(build);
    const { splitChunks: settings, runtimeChunk } = optimization;
    if (runtimeChunk) optimization.runtimeChunk = { name: names.forRuntime(runtimeNamer(runtimeChunk)) };
    if (!isObject(settings)) return;
    const limits = ["minSize", "maxAsyncRequests", "maxInitialRequests"].map(
      (key) => `${key}: ${inspect(settings[key])}`,
    );
    const fix = `optimization: { splitChunks: { ${limits.join(", ")} } }`;
    reliedOnIf(build, "the chunks that are split off", fix, ({ chunks }) =>
      [...chunks].some((chunk) => chunk.chunkReason?.startsWith("split chunk")),
    );
    const groups = Object.entries(settings.cacheGroups as Data).map(([key, group]): [string, unknown] => {
      const renewed = renewCacheGroup(group, settings, (fn) => build.asOldCode(fn));
      if (!isObject(renewed)) return [key, renewed];
      return [key, { minRemainingSize: 0, ...renewed, name: renewed.name && names.forCacheGroup(renewed.name as Fn) }];
    });
    const cacheGroups = Object.fromEntries(groups);
    optimization.splitChunks = splitByMaxSize(build, { ...settings, name: false, cacheGroups });
  },
};

/** A plugin that sets the option writes it as a config would, and webpack 5 has normalised the config by then. */
function runtimeNamer(option: unknown): Fn {
  const { name } = isObject(option) ? option : { name: option === "single" ? "runtime" : undefined };
  if (typeof name === "function") return name as Fn;
  return (entry) => name ?? `runtime~${(entry as { name: string }).name}`;
}
