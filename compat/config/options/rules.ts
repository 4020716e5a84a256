import { types } from "util";
import { isObject } from "../../../support/plain-data";
import { TAP_NAME } from "../../bundler/listen";
import { renewRules } from "../renew-rules";
import type { Behaviour, Build, Data, Translation } from "../shapes";

const LISTS = ["rules", "defaultRules"];
const JSON_PARSER_OPTIONS = ["parse", "exportsDepth", "namedExports"];

interface Factory {
  createParser: (type: string, options?: Data) => unknown;
}

export const rules: Behaviour = {
  id: "rules",
  translate({ module }, translation) {
    renewLists(module, translation);
    for (const name of LISTS) if (module[name]) module[name] = withOldMeanings(module[name], translation);
  },
  afterPlugins: (build) => renewLists(build.options.module, build),
  afterDefaults(build) {
    const { hooks } = build.compiler;
    // A build script may add rules until the build starts.
    for (const hook of [hooks.beforeRun, hooks.watchRun]) {
      hook.tap({ name: TAP_NAME, stage: Infinity }, () => renewLists(build.options.module, build));
    }
    hooks.normalModuleFactory.tap(TAP_NAME, (factory: Factory) => keepScriptOptionsFromJson(factory, build));
  },
};

function renewLists(module: Data, translation: Translation): void {
  for (const name of LISTS.filter((each) => module[each])) {
    module[name] = renewRules(module[name], `module.${name}`, ({ option, fix }) => {
      if (option.endsWith(".moduleExtensions")) {
        throw new Error(
          `webpack-plugin-bridge cannot restore ${option} in a rule. Move it to the config's resolve.moduleExtensions, or write each module's full name.`,
        );
      }
      translation.reliedOn(option, fix);
    });
  }
}

/** For the user's own rules alone: these are valid on webpack 5, where a plugin would mean something else by them. */
function withOldMeanings(given: unknown, translation: Translation): unknown {
  if (Array.isArray(given)) return given.map((rule) => withOldMeanings(rule, translation));
  if (!isObject(given)) return given;
  const changes: Data = {};
  for (const key of ["issuer", "resourceQuery", "compiler"]) {
    if (!mayMatchNothing(given[key])) continue;
    changes[key] = { and: [/[^]/, given[key]] };
    translation.reliedOn(`a rule's ${key}`, `${key}: { and: [/./, /* the condition */] }`);
  }
  const { resolve } = given;
  if (isObject(resolve) && isObject(resolve.alias) && !Array.isArray(resolve.alias)) {
    // webpack 5 merges two objects, and lets a list replace.
    const alias = Object.entries(resolve.alias).map(([name, target]) => {
      return { name: name.replace(/\$$/, ""), onlyModule: name.endsWith("$"), alias: target };
    });
    changes.resolve = { ...resolve, alias };
    translation.reliedOn("a rule's resolve.alias", `alias: ${JSON.stringify(alias)}`);
  }
  for (const key of ["rules", "oneOf"]) if (given[key]) changes[key] = withOldMeanings(given[key], translation);
  return Object.keys(changes).length > 0 ? { ...given, ...changes } : given;
}

function mayMatchNothing(condition: unknown): boolean {
  if (types.isRegExp(condition)) return "".search(condition) === 0;
  if (typeof condition === "function") return true;
  return isObject(condition) && ("not" in condition || Object.values(condition).some(mayMatchNothing));
}

/** A rule without a condition gives its `parser` options to JSON files too, whose parser now refuses them. */
function keepScriptOptionsFromJson(factory: Factory, build: Build): void {
  const { createParser } = factory;
  factory.createParser = (type, options = {}) => {
    if (type !== "json") return createParser.call(factory, type, options);
    const own = Object.entries(options).filter(([key]) => JSON_PARSER_OPTIONS.includes(key));
    if (own.length < Object.keys(options).length) build.reliedOn("a rule's parser options", "exclude: /\\.json$/");
    return createParser.call(factory, type, Object.fromEntries(own));
  };
}
