import { listen, TAP_NAME } from "../listen";
import type { Handler, Tapable } from "../shapes";
import { oldAssetsOf } from "./assets";
import { fitCompilation } from "./compilation";
import { callerScope, noteWebpack5Use } from "./core/caller";
import type { Member, Members } from "./core/fit";
import { fit, leaving, property } from "./core/fit";
import { mapAsObject } from "./core/overlay";
import type { Fn, Scope } from "./core/scope";
import { inScope } from "./core/scope";
import { followLoadedTapables, followTapsLike } from "./core/taps";
import { toOldEntry } from "./entry-option";
import { adoptListeners } from "./events/custom-events";
import { deriveHook } from "./events/derived-hook";
import { hooksMember } from "./events/hooks-view";
import { applyPlugin, tapableMembers } from "./events/tapable";
import { fitContextModuleFactory, fitNormalModuleFactory } from "./factories";
import { FILE_SYSTEMS, inputFileSystem } from "./file-systems";
import { generationOf, webpackOf } from "./hosts";
import { oldOptionsOf } from "./options";
import { fitResolverFactory, oldResolversOf } from "./resolvers";
import type { Compilation, Compiler, Hooks, ResolverFactory } from "./shapes";
import { AS_WATCHING, forgetChangedFolders, WATCH_MEMBERS } from "./watching";
import { unwrappedPlugins } from "./wrappers";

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

  const parent = compiler.parentCompilation;
  if (parent) fitCompilation(parent, fitCompiler);
  // A child compiler loses the taps on most hooks to copies of its parent's, but not those on thisCompilation.
  at(-Infinity, "thisCompilation", (compilation: Compilation) => fitCompilation(compilation, fitCompiler));
  at(Infinity, "compilation", (compilation: Compilation) => adoptListeners(compilation));
  at(Infinity, "afterPlugins", () => adoptListeners(compiler));
  at(-Infinity, "normalModuleFactory", (factory: Tapable & { hooks: Hooks }) =>
    fitNormalModuleFactory(factory, compiler),
  );
  at(-Infinity, "contextModuleFactory", fitContextModuleFactory);
  if (!isWebpack4) at(Infinity, "emit", (compilation: Compilation) => oldAssetsOf(compilation).beforeWriting());
  if (!isWebpack4) at(-Infinity, "watchRun", () => forgetChangedFolders(compiler));
  // With nothing to provide, this only teaches webpack the dependency that ParserHelpers may add.
  if (generationOf(compiler) === "webpack5" && !parent) new (webpackOf(compiler).ProvidePlugin)({}).apply(compiler);

  fit(compiler, { ...EVERYWHERE, ...(isWebpack4 ? ON_WEBPACK_4 : SINCE_WEBPACK_5) });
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
    inScope(scope, noteWebpack5Use);
    return real();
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

function restoreHook({ hooks }: Compiler, name: string, scope: Scope): object | undefined {
  if (name === "infrastructurelog") return hooks.infrastructureLog;
  if (name !== "entryOption" && name !== "assetEmitted") return undefined;
  // An old plugin may apply one of webpack's own, which expects today's arguments.
  const caller = inScope(scope, callerScope);
  if (!caller || caller.knowsWebpack5) return undefined;
  if (name === "entryOption") {
    return deriveHook(hooks.entryOption, { args: (context: string, entry: unknown) => [context, toOldEntry(entry)] });
  }
  // The content, and for a plugin that expects webpack 5's argument, that argument's fields on it.
  return deriveHook(hooks.assetEmitted, {
    args: (file: string, info: { content: Buffer }) => [file, Object.assign(info.content.subarray(), info)],
  });
}
