// Finds the HTML plugins that a compiler uses, without importing any.
import { addedHooksOf } from "../added-hooks";
import { detectHost } from "../detect";
import { oncePer } from "../memoize";
import { pluginsInUse } from "../plugins-in-use";
import type { Compilation, Compiler, Hook } from "../shapes";

/** What html-webpack-plugin 4 and 5 and Rspack's HTML plugin offer for a compilation. */
export interface PageHooks {
  beforeAssetTagGeneration: Hook;
  alterAssetTagGroups: Hook;
  afterTemplateExecution: Hook;
  beforeEmit: Hook;
  afterEmit: Hook;
}

interface HtmlPluginClass {
  getCompilationHooks?(compilation: Compilation): PageHooks;
  getHooks?(compilation: Compilation): PageHooks;
}

const hasPageHooks = (candidate: unknown): candidate is HtmlPluginClass =>
  typeof candidate === "function" &&
  ("getHooks" in candidate || "getCompilationHooks" in candidate) &&
  typeof (candidate.prototype as { postProcessHtml?: unknown } | undefined)?.postProcessHtml === "function";

const htmlPluginClassesOf = oncePer((compiler: Compiler): HtmlPluginClass[] => {
  const configured = pluginsInUse(compiler).map((plugin) => plugin.constructor);
  // A multi-page plugin applies its own instances, which the config never lists.
  const loaded = Object.keys(require.cache ?? {})
    .filter((file) => /html-webpack-plugin[^\\/]*[\\/]index\.js$/.test(file))
    .map((file): unknown => require.cache[file]?.exports);
  const classes = [...new Set([...configured, ...loaded])].filter(hasPageHooks);
  const builtIn = detectHost(compiler).name === "rspack" ? compiler.webpack?.HtmlRspackPlugin : undefined;
  return builtIn ? [...classes, builtIn] : classes;
});

export function pageHooksOf(compilation: Compilation): PageHooks[] {
  const all = htmlPluginClassesOf(compilation.compiler).map(
    (plugin) => plugin.getCompilationHooks?.(compilation) ?? plugin.getHooks?.(compilation),
  );
  return [...new Set(all)].filter((hooks): hooks is PageHooks => Boolean(hooks?.afterTemplateExecution));
}

/** A hook that html-webpack-plugin 3 has put on the compilation, directly or through `legacy()`. */
export function version3Hook(compilation: Compilation, name: string): Hook | undefined {
  return compilation.hooks?.[name] ?? addedHooksOf(compilation).get(name);
}
