// webpack's own ProfilingPlugin goes through all of a compilation's hooks, and so reads one that warns.
import { oncePer } from "../../../support/memoize";
import { listen, TAP_NAME } from "../../bundler/listen";
import type { Tapable } from "../../bundler/shapes";

/** Takes that hook off the list. Whoever asks for it by name gets it, and the warning, as before. */
export const unlistDeprecatedHook = oncePer((compiler: Tapable): void => {
  const unlist = (compilation: Tapable): void => {
    const hooks = Object.getOwnPropertyDescriptors(compilation.hooks ?? {});
    if (!hooks.normalModuleLoader?.get) return;
    hooks.normalModuleLoader.enumerable = false;
    compilation.hooks = Object.freeze(Object.defineProperties({}, hooks));
  };
  listen(compiler, "compilation", unlist, { name: TAP_NAME, stage: -Infinity });
});
