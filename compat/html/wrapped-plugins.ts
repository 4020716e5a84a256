// An HTML plugin keeps its hooks under the compilation that it is handed. Behind a plugin that measures it, that is a
// stand-in made for it alone, and the hooks under the real compilation are never called.
import { types } from "util";
import { orNothing } from "../../support/file-queries";
import { oncePer } from "../../support/memoize";
import { listen, TAP_NAME } from "../bundler/listen";
import { namesOf, pluginsInUse } from "../bundler/plugins-in-use";
import type { Compilation, Compiler } from "../bundler/shapes";
import { unwrap } from "../bundler/stand-ins";
import { htmlWebpackPluginClasses } from "./html-plugins";

/** What wrapped HTML plugins are handed in place of a compilation. */
export const standInsFor = oncePer<Compilation, Compilation[]>(() => []);

/** Call it before the first compilation. */
export const followWrappedHtmlPlugins = oncePer((compiler: Compiler): void => {
  const wrappers = pluginsInUse(compiler).filter((plugin) => types.isProxy(plugin));
  if (wrappers.length === 0) return;
  const classes: unknown[] = htmlWebpackPluginClasses(compiler);
  const isHtmlPlugin = (plugin: object): boolean =>
    classes.includes(plugin.constructor) || namesOf(plugin).includes("HtmlWebpackPlugin");
  const note = (compilation: Compilation): void => {
    const real = unwrap(compilation);
    if (real !== compilation) standInsFor(real).push(compilation);
  };
  for (const handed of new Set(wrappers.filter(isHtmlPlugin).map((wrapper) => handedBy(wrapper, compiler)))) {
    if (handed && handed !== compiler) listen(handed, "thisCompilation", note, { name: TAP_NAME, stage: -Infinity });
  }
});

/** Applies a wrapper while the plugin inside does nothing but take what it is handed. */
function handedBy(wrapper: object, compiler: Compiler): Compiler | undefined {
  const plugin = unwrap(wrapper);
  const own = Object.getOwnPropertyDescriptor(plugin, "apply");
  const handed: (Compiler | undefined)[] = [];
  const value = (given?: Compiler): void => void handed.push(given);
  if (plugin === wrapper || !Reflect.defineProperty(plugin, "apply", { value, configurable: true })) return undefined;
  const apply = (given?: Compiler): void => orNothing(() => (wrapper as { apply: typeof value }).apply(given));
  // First without the compiler, since a wrapper that has kept the plugin's real method would apply it twice.
  apply();
  if (handed.length > 0) apply(compiler);
  if (own) Object.defineProperty(plugin, "apply", own);
  else Reflect.deleteProperty(plugin, "apply");
  return handed[1];
}
