// Says so when the config has an HTML plugin whose pages cannot be edited.
import { oncePer } from "../../support/memoize";
import { detectHost } from "../bundler/detect";
import { TAP_NAME } from "../bundler/listen";
import { namesOf, pluginsInUse } from "../bundler/plugins-in-use";
import { blame } from "../bundler/problems";
import type { Compilation } from "../bundler/shapes";
import { rspackHtmlPluginClass } from "./html-plugins";
import { pageHooksOf, version3Hook } from "./page-hooks";

const CONSEQUENCE = "so its pages reach neither onHtml handlers nor old plugins' HTML events";

/** Call once html-webpack-plugin 3 has had its turn to add hooks to the compilation. */
export function reportUnreachablePages(compilation: Compilation): void {
  reportUnreachableRspackPages(compilation);
  reportHtmlWebpackPlugin(compilation);
}

export const reportUnreachableRspackPages = oncePer(({ compiler, errors, warnings }: Compilation): void => {
  const builtIn = rspackHtmlPluginClass(compiler);
  if (!builtIn || builtIn.getCompilationHooks || builtIn.getHooks) return;
  const plugins = pluginsInUse(compiler).filter((plugin) => namesOf(plugin).includes("HtmlRspackPlugin"));
  if (plugins.length === 0) return;
  const isProduction = ((compiler.options as { mode?: string }).mode ?? "production") === "production";
  const minifies = plugins.some(({ _args }: { _args?: [{ minify?: boolean }?] }) => _args?.[0]?.minify ?? isProduction);
  // A page that is not minified can still be changed later, as an asset.
  const loss = minifies ? ", and it strips their comments, StaticPageSlice's markers included" : "";
  const problem = `the HtmlRspackPlugin of Rspack ${detectHost(compiler).version} has no hooks, ${CONSEQUENCE}${loss}.`;
  (minifies ? errors : warnings).push(blame(TAP_NAME, `${problem} Update Rspack to 1.0.1 or later.`));
});

function reportHtmlWebpackPlugin(compilation: Compilation): void {
  // On webpack 3 an event needs no hook.
  if (!compilation.hooks || version3Hook(compilation, "htmlWebpackPluginBeforeHtmlProcessing")) return;
  if (pageHooksOf(compilation).length > 0) return;
  if (!pluginsInUse(compilation.compiler).some((plugin) => namesOf(plugin).includes("HtmlWebpackPlugin"))) return;
  const problem = `the config's HtmlWebpackPlugin has none of the known hooks, ${CONSEQUENCE}.`;
  compilation.warnings.push(blame(TAP_NAME, `${problem} Use html-webpack-plugin 3, 4 or 5.`));
}
