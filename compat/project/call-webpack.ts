// `webpack()` under `run`: it takes what webpack 4 took, and returns the real compiler.
import { describeValue } from "../../support/describe-value";
import { isObject } from "../../support/plain-data";
import type { Data, Fn } from "../config/shapes";
import type { Setup } from "../config/translate";
import { translateConfig } from "../config/translate";
import { fitForScripts } from "../legacy/apply";
import { oldApiSetup } from "../legacy/compiler/old-config";
import { applyPlugin } from "../legacy/events/tapable";
import { bindScope, currentScope, outside, scopesOf } from "../legacy/scope/scope";
import { scriptScopeOf } from "../legacy/scope/scripts";
import type { Compiler } from "../legacy/shapes";
import { isOn } from "./settings";
import type { Asker, InstalledWebpack } from "./shapes";
import { USE_CACHE } from "./shapes";

interface Webpack5 {
  (config: unknown, callback?: unknown): Runnable;
  validate(config: unknown): void;
  validateSchema(schema: unknown, options: unknown): void;
  ValidationError: ErrorConstructor;
}

interface Runnable {
  compilers?: Compiler[];
  run(callback: unknown): void;
  watch(options: unknown, callback: unknown): unknown;
}

export function callWebpack({ folder }: InstalledWebpack, asker: Asker, [configs, callback]: unknown[]): unknown {
  const webpack = require(folder) as Webpack5;
  const scope = currentScope();
  const isPluginFor5 = scope?.knowsWebpack5 && scope.compilers.some((compiler) => scopesOf(compiler).includes(scope));
  if (isPluginFor5 || !isObject(configs)) return outside(() => webpack(configs, callback));
  if (callback && typeof callback !== "function") {
    throw new TypeError(`webpack() expects a callback after the config, but got ${describeValue(callback)}.`);
  }

  const compiler = outside(() => asWebpack4Error(asker, () => webpack(translateAll(configs, folder))));
  const list = (Array.isArray(configs) ? configs : [configs]) as Data[];
  const compilers = compiler.compilers ?? [compiler as unknown as Compiler];
  compilers.forEach(({ options }, index) => (options.watch = list[index].watch ?? options.watch));
  if (isOn("plugin-api")) fitForScripts(compiler);
  if (!callback) return compiler;

  const bound = isOn("plugin-api") ? bindScope(scope ?? scriptScopeOf(asker.name), callback as Fn) : callback;
  return outside(() => {
    if (!list.some(({ watch }) => watch)) return (compiler.run(bound), compiler);
    const watchOptions = list.map((config) => config.watchOptions ?? {});
    return compiler.watch(Array.isArray(configs) ? watchOptions : watchOptions[0], bound);
  });
}

/** Without `watch`, which webpack 5 warns of where there is no callback. */
function translateAll(configs: unknown, folder: string): unknown {
  const setup = setupFor(folder);
  const translate = (config: unknown): unknown =>
    isObject(config)
      ? { ...translateConfig(config, setup), watch: config.watch === true ? undefined : config.watch }
      : config;
  // A list of configs may have options of its own, such as `parallelism`.
  return Array.isArray(configs) ? Object.assign([], configs, configs.map(translate)) : translate(configs);
}

function setupFor(folder: string): Setup {
  const withoutOldApi: Setup = {
    folder,
    isOn,
    apply: (plugin, compiler) => plugin && applyPlugin(plugin, compiler),
    asOldCode: (fn) => fn,
  };
  const setup = isOn("plugin-api") ? oldApiSetup(folder, isOn) : withoutOldApi;
  if (!process.env[USE_CACHE]) return setup;
  const { useDiskCache } = require("./cache/disk-cache") as typeof import("./cache/disk-cache");
  return {
    ...setup,
    prepare(compiler, given) {
      useDiskCache(compiler, given, require(folder) as never);
      setup.prepare?.(compiler, given);
    },
  };
}

/** Command lines tell a mistake in the config from a crash by this name. */
function asWebpack4Error<Result>({ expectsWebpack4 }: Asker, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (expectsWebpack4 && (error as Error).name === "ValidationError")
      (error as Error).name = "WebpackOptionsValidationError";
    throw error;
  }
}

/** webpack 4's validators returned a list of errors, where webpack 5's throw one. */
export function validators({ folder }: InstalledWebpack, asker: Asker): Data {
  const webpack = require(folder) as Webpack5;
  const validate = (config: unknown): void => webpack.validate(translateAll(config, folder));
  if (!asker.expectsWebpack4) return { validate };
  const listing =
    (check: (first: unknown, second: unknown) => void) =>
    (first: unknown, second: unknown): unknown[] => {
      try {
        check(first, second);
        return [];
      } catch (error) {
        return [error];
      }
    };
  function WebpackOptionsValidationError([error]: Error[]): Error {
    return Object.assign(error, { name: "WebpackOptionsValidationError" });
  }
  Object.defineProperty(WebpackOptionsValidationError, Symbol.hasInstance, {
    value: (error: unknown) => error instanceof webpack.ValidationError,
  });
  return {
    validate: listing(validate),
    validateSchema: listing((schema, options) => webpack.validateSchema(schema, options)),
    WebpackOptionsValidationError,
  };
}
