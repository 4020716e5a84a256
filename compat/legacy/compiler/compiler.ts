import { sourceClasses } from "../../assets/sources";
import { listen, TAP_NAME } from "../../bundler/listen";
import type { Handler, Tapable } from "../../bundler/shapes";
import { oldAssetsOf } from "../assets/assets";
import { fitSourceClasses } from "../assets/source-fields";
import { fitCompilation } from "../compilation/compilation";
import { fitNotFoundClass } from "../compilation/errors";
import { adoptListeners } from "../events/custom-events";
import { deriveHook } from "../events/derived-hook";
import { hooksMember } from "../events/hooks-view";
import { applyPlugin, tapableMembers } from "../events/tapable";
import { generationOf, webpackFile, webpackOf } from "../generation";
import { fitContextModuleFactory, fitNormalModuleFactory } from "../modules/factories";
import { oldEntryOptionHook } from "../options/entry-hook";
import { keepOldOutput } from "../options/old-output";
import { oldOptionsOf } from "../options/options";
import { callerScope, isReadThroughProxy, noteWebpack5Use } from "../scope/caller";
import type { Member, Members } from "../scope/fit";
import { fit, leaving, property } from "../scope/fit";
import { mapAsObject } from "../scope/overlay";
import type { Fn, Scope } from "../scope/scope";
import { inScope } from "../scope/scope";
import { followLoadedTapables, followTapsLike } from "../scope/taps";
import type { Compilation, Compiler, Hooks, ResolverFactory } from "../shapes";
import { reportWarnings } from "../warnings/warn";
import { unwrappedPlugins } from "../wrappers";
import { FILE_SYSTEMS, inputFileSystem } from "./file-systems";
import { keepOtherCompilersOutside } from "./other-compilers";
import { survivingBind } from "./proxies";
import { fitResolverFactory, oldResolversOf } from "./resolvers";
import { AS_WATCHING, fitWatchFileSystemClass, forgetChangedFolders, WATCH_MEMBERS } from "./watching";

const WITH_CALLBACK = "additional-pass before-run run emit after-emit before-compile make after-compile watch-run";

const fitted = new WeakSet<Compiler>();

/** Call from outside any scope. */
export function fitCompiler(compiler: Compiler): void {
  if (fitted.has(compiler)) return;
  fitted.add(compiler);
  const isWebpack4 = generationOf(compiler) === "webpack4";
  const at = (stage: number, hook: string, fn: Handler): void => listen(compiler, hook, fn, { name: TAP_NAME, stage });
  followTapsLike(compiler.hooks.run);
  followLoadedTapables();
  keepOtherCompilersOutside(compiler);

  const parent = compiler.parentCompilation;
  if (parent) fitCompilation(parent, fitCompiler);
  // A child compiler loses the taps on most hooks to copies of its parent's, but not those on thisCompilation.
  at(-Infinity, "thisCompilation", (compilation: Compilation, params: Compilation["params"]) => {
    // An early webpack 5 does not keep them.
    if (generationOf(compiler) === "webpack5") compilation.params ??= params;
    fitCompilation(compilation, fitCompiler);
  });
  at(Infinity, "compilation", (compilation: Compilation) => adoptListeners(compilation));
  at(Infinity, "afterPlugins", () => adoptListeners(compiler));
  at(-Infinity, "normalModuleFactory", (factory: Tapable & { hooks: Hooks }) =>
    fitNormalModuleFactory(factory, compiler),
  );
  at(-Infinity, "contextModuleFactory", fitContextModuleFactory);
  if (!isWebpack4) at(Infinity, "emit", (compilation: Compilation) => oldAssetsOf(compilation).beforeWriting());
  if (!isWebpack4) at(-Infinity, "watchRun", () => forgetChangedFolders(compiler));
  if (generationOf(compiler) === "webpack5" && !parent) prepareWebpack5(compiler);

  if (!parent) reportWarnings(compiler);
  // Reading it marks a plugin as one for webpack 5, which one that goes through all the fields is not.
  if (compiler.webpack) Reflect.defineProperty(compiler, "webpack", { enumerable: false });

  fit(compiler, { ...EVERYWHERE, ...(isWebpack4 ? ON_WEBPACK_4 : SINCE_WEBPACK_5) });
}

function prepareWebpack5(compiler: Compiler): void {
  // With nothing to provide, this only teaches webpack the dependency that ParserHelpers may add.
  new (webpackOf(compiler).ProvidePlugin)({}).apply(compiler);
  keepOldOutput(compiler);

  const notFound = webpackFile<{ prototype: object }>(compiler, "ModuleNotFoundError");
  const watchFileSystem = webpackFile<{ prototype: object }>(compiler, "node/NodeWatchFileSystem");
  if (notFound) fitNotFoundClass(notFound);
  if (watchFileSystem) fitWatchFileSystemClass(watchFileSystem);
  fitSourceClasses(sourceClasses(compiler));
}

/** webpack 1's single parser, which 2 and 3 still let a plugin reach this way. */
function oldParserOf(compiler: Compiler): object {
  const onEach = (use: (parser: { plugin: Fn }) => void): void =>
    compiler.plugin?.("normal-module-factory", (factory: Tapable) => factory.plugin?.("parser", use));
  return {
    plugin: (event: string, fn: Fn) => onEach((parser) => parser.plugin(event, fn)),
    apply: (...plugins: unknown[]) => onEach((parser) => plugins.forEach((plugin) => applyPlugin(plugin, parser))),
  };
}

const EVERYWHERE: Members<Compiler> = {
  ...tapableMembers({ owner: "compiler", withCallback: WITH_CALLBACK }),
  ...leaving("run watch runAsChild compile emitAssets close"),
  ...AS_WATCHING,
  resolvers: property(oldResolversOf),
  parser: property(oldParserOf),
  resolverFactory: property((_compiler, _scope, real) => real() && fitResolverFactory(real() as ResolverFactory)),
};

const timestamps: Member<Compiler> = property((_compiler, _scope, real) => mapAsObject(real() as Map<string, number>));

const ON_WEBPACK_4: Members<Compiler> = {
  hooks: hooksMember("compiler", () => undefined),
  inputFileSystem,
  fileTimestamps: timestamps,
  contextTimestamps: timestamps,
  options: property((_compiler, _scope, real) => {
    return new Proxy(real() as Compiler["options"], {
      get: (options, key) =>
        key === "plugins" ? unwrappedPlugins(options.plugins ?? []) : (Reflect.get(options, key) as unknown),
    });
  }),
};

const SINCE_WEBPACK_5: Members<Compiler> = {
  ...FILE_SYSTEMS,
  ...WATCH_MEMBERS,
  hooks: hooksMember("compiler", restoreHook),
  dependencies: property(({ options }) => options.dependencies),
  webpack: property((_compiler, scope, real) => {
    if (!inScope(scope, noteWebpack5Use)) return undefined;
    return real() && isReadThroughProxy() ? survivingBind(real() as object) : real();
  }),
  options: property(
    (compiler, scope, real) => {
      const caller = inScope(scope, callerScope);
      return !caller || caller.knowsWebpack5 ? real() : oldOptionsOf(compiler).view;
    },
    (compiler, options: object) =>
      Object.assign(oldOptionsOf(compiler).view, options === oldOptionsOf(compiler).view ? {} : options),
  ),
};

function restoreHook(compiler: Compiler, name: string, scope: Scope): object | undefined {
  const { hooks } = compiler;
  if (name === "infrastructurelog") return hooks.infrastructureLog;
  if (name !== "entryOption" && name !== "assetEmitted") return undefined;
  // An old plugin may apply one of webpack's own, which expects today's arguments.
  const caller = inScope(scope, callerScope);
  if (!caller || caller.knowsWebpack5) return undefined;
  if (name === "entryOption") return oldEntryOptionHook(compiler);
  // The content, and for a plugin that expects webpack 5's argument, that argument's fields on it.
  return deriveHook(hooks.assetEmitted, {
    args: (file: string, info: { content: Buffer }) => [file, Object.assign(info.content.subarray(), info)],
  });
}
