// html-webpack-plugin 5.0 to 5.5.3 works from a private copy of its options, which it takes at `initialize`. Its page
// cache cannot be turned off for one build, so it is turned off for good, just before the copy is taken.
import { oncePer } from "../../support/memoize";
import { listen, TAP_NAME } from "../bundler/listen";
import type { Compiler } from "../bundler/shapes";
import { htmlWebpackPluginClasses } from "./html-plugins";

/** Those versions keep the making of a page in closures. All others have it in methods. */
export const copiesOptions = (plugin: object): boolean =>
  "evaluateCompilationResult" in plugin && !("postProcessHtml" in plugin);

export const disableCopiedCaches = oncePer((compiler: Compiler): void => {
  let prototypes: { options?: unknown }[] = [];
  // On the class, to reach the instances that the config does not list.
  const intercept = (): void => {
    prototypes = htmlWebpackPluginClasses(compiler)
      .map(({ prototype }): object => prototype ?? {})
      .filter(copiesOptions);
    for (const prototype of prototypes) Object.defineProperty(prototype, "options", { configurable: true, set });
  };
  const restore = (): void => {
    for (const prototype of prototypes) delete prototype.options;
  };
  listen(compiler, "initialize", intercept, { name: TAP_NAME, stage: -Infinity });
  listen(compiler, "initialize", restore, { name: TAP_NAME, stage: Infinity });
});

function set(this: object, options: object): void {
  const value = Object.assign(options, { cache: false });
  Object.defineProperty(this, "options", { value, configurable: true, enumerable: true, writable: true });
}
