// Gives the old API to all the code in a config: its plugins, its minimizers, its resolver's plugins and its functions.
import { oncePer } from "../../../support/memoize";
import type { BehaviourId } from "../../catalogue/behaviours";
import type { Setup } from "../../config/translate";
import { applyPlugin } from "../events/tapable";
import { rememberEntryForm } from "../options/entry-option";
import type { Fn } from "../scope/scope";
import { bindScope, createScope } from "../scope/scope";
import type { Compiler, Data } from "../shapes";
import { wrapPlugins } from "../wrap";
import { fitCompiler } from "./compiler";

const configScopeOf = oncePer((compiler: object) => createScope("The config", [compiler as Compiler]));
const asOldCode = (fn: Fn, compiler: object): Fn => bindScope(configScopeOf(compiler), fn);

const PATH_OPTIONS = ["filename", "chunkFilename", "publicPath", "hotUpdateMainFilename"];

export function oldApiSetup(folder: string, isOn: (id: BehaviourId) => boolean): Setup {
  return {
    folder,
    isOn,
    prepare(compiler, given) {
      rememberEntryForm(compiler.options.entry, given.entry);
      fitCompiler(compiler as unknown as Compiler);
    },
    // The list keeps the plugins themselves, since they look for each other in it.
    apply: (plugin, compiler) => plugin && applyPlugin(wrapPlugins(plugin), compiler),
    finish(compiler) {
      const { optimization, output, resolve, resolveLoader } = compiler.options;
      for (const key of PATH_OPTIONS)
        if (typeof output[key] === "function") output[key] = asOldCode(output[key] as Fn, compiler);
      const lists: [Data, string][] = [
        [optimization, "minimizer"],
        [resolve, "plugins"],
        [resolveLoader, "plugins"],
      ];
      for (const [section, key] of lists) if (Array.isArray(section[key])) section[key] = wrapPlugins(section[key]);
    },
    asOldCode,
  };
}
