// Finds the HTML plugins that a compiler uses, without importing any.
import { detectHost } from "../bundler/detect";
import { pluginsInUse } from "../bundler/plugins-in-use";
import type { Compilation, Compiler, Hook } from "../bundler/shapes";

/** What html-webpack-plugin 4 and 5 and Rspack's HTML plugin offer for a compilation. */
export interface PageHooks {
  beforeAssetTagGeneration: Hook;
  alterAssetTagGroups: Hook;
  afterTemplateExecution: Hook;
  beforeEmit: Hook;
  afterEmit: Hook;
}

export interface HtmlPluginClass {
  prototype?: { evaluateCompilationResult?: unknown; postProcessHtml?: unknown };
  getCompilationHooks?(compilation: Compilation): PageHooks;
  getHooks?(compilation: Compilation): PageHooks;
}

/** Many plugins have `getHooks`. Every html-webpack-plugin has the first method, and a fork may keep only the second. */
function hasPageHooks(candidate: unknown): candidate is HtmlPluginClass {
  if (typeof candidate !== "function" || !("getHooks" in candidate || "getCompilationHooks" in candidate)) return false;
  const { prototype } = candidate as HtmlPluginClass;
  return Boolean(prototype?.evaluateCompilationResult ?? prototype?.postProcessHtml);
}

/** The classes of html-webpack-plugin 4 and later. */
export function htmlWebpackPluginClasses(compiler: Compiler): HtmlPluginClass[] {
  const configured = pluginsInUse(compiler).map((plugin) => plugin.constructor);
  // A multi-page plugin applies its own instances, which the config never lists.
  const loaded = Object.keys(require.cache ?? {})
    .filter((file) => /html-webpack-plugin[^\\/]*[\\/]index\.js$/.test(file))
    .map((file): unknown => require.cache[file]?.exports);
  return [...new Set([...configured, ...loaded])].filter(hasPageHooks);
}

export function rspackHtmlPluginClass(compiler: Compiler): HtmlPluginClass | undefined {
  return detectHost(compiler).name === "rspack" ? (compiler.webpack?.HtmlRspackPlugin as HtmlPluginClass) : undefined;
}
