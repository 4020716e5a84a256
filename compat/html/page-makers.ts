import { oncePer } from "../../support/memoize";
import { listen, listenAsync, TAP_NAME } from "../bundler/listen";
import type { Compilation, Compiler } from "../bundler/shapes";
import { isSameCompiler } from "../bundler/stand-ins";
import { pageHooksOf, version3Hook } from "./page-hooks";
import { followWrappedHtmlPlugins } from "./wrapped-plugins";

interface MadePage {
  outputName: string;
  plugin: object;
}

const AFTER_EMIT = "htmlWebpackPluginAfterEmit";

/** Returns a function that gives, by asset name, the HTML plugin instances that made a page in a compilation. */
export const trackPageMakers = oncePer((compiler: Compiler): ((compilation: Compilation) => Map<string, object>) => {
  const makersOf = oncePer<Compilation, Map<string, object>>(() => new Map());
  followWrappedHtmlPlugins(compiler);
  const connect = (compilation: Compilation): void => {
    if (!isSameCompiler(compilation.compiler, compiler)) return;
    const note = (page: MadePage): Promise<MadePage> => {
      makersOf(compilation).set(page.outputName, page.plugin);
      return Promise.resolve(page);
    };
    for (const hooks of pageHooksOf(compilation)) hooks.afterEmit.tapPromise(TAP_NAME, note);
    if (compilation.hooks) version3Hook(compilation, AFTER_EMIT)?.tapPromise(TAP_NAME, note);
    else listenAsync(compilation, AFTER_EMIT, note);
  };
  // Last, since html-webpack-plugin 3 creates its hooks in this same event.
  listen(compiler, "compilation", connect, { name: TAP_NAME, stage: Number.MAX_SAFE_INTEGER });
  return makersOf;
});
