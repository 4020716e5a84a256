import { oncePer } from "../../../support/memoize";
import { listen, TAP_NAME } from "../../bundler/listen";
import type { Callback, Compiler as AnyCompiler } from "../../bundler/shapes";
import { pathTemplateFor } from "../../catalogue/placeholders";
import { ASSET_MEMBERS, oldAssetsOf } from "../assets/assets";
import { followDiskCache } from "../cache/modules";
import { rebuildVirtualFiles } from "../cache/virtual-files";
import { inputFileSystem } from "../compiler/file-systems";
import { contextTimestampsOf, fileTimestampsOf } from "../compiler/watching";
import { hooksMember } from "../events/hooks-view";
import { applyPlugin, tapableMembers } from "../events/tapable";
import { generationOf, rootOf } from "../generation";
import { fitGraph } from "../graph";
import { listMembers } from "../graph/lists";
import { COMPILATION_SIGNATURES } from "../graph/signatures";
import { restoreHtmlHook } from "../html/events";
import { fitLoaderContexts } from "../modules/loaders";
import { oldOptionsOf, toNewOutput } from "../options/options";
import { returnEntryExports } from "../runtime/entry-exports";
import { fitWebpack4Templates, TEMPLATE_MEMBERS } from "../runtime/templates";
import type { Member, Members } from "../scope/fit";
import { around, fit, leaving, method, oldShape, property } from "../scope/fit";
import { runAs } from "../scope/handlers";
import { mapAsObject } from "../scope/overlay";
import { withRefusals } from "../scope/refuse";
import { isForWebpack4 } from "../scope/scope";
import type { Compilation, Compiler, Data, Dependency, Module } from "../shapes";
import { fitStatsClass } from "../stats/stats";
import { DEPENDENCY_CLASSES } from "./dependency-classes";
import { problemList } from "./errors";
import { restoreCompilationHook } from "./hooks";
import { toNewPath } from "./paths";
import { WATCHED_PATHS } from "./watched-paths";

const WITH_CALLBACK = "optimize-tree additional-assets optimize-chunk-assets optimize-assets after-seal";
const SETS_WEBPACK_TO_WORK =
  "addEntry addInclude addModule addModuleChain _addModuleChain addModuleTree handleModuleCreation buildModule " +
  "rebuildModule processModuleDependencies executeModule finish seal unseal summarizeDependencies createHash " +
  "createChunkAssets createModuleAssets addRuntimeModule getStats";

const fitted = new WeakSet<Compilation>();

export function fitCompilation(compilation: Compilation, fitChild: (child: Compiler) => void): void {
  if (fitted.has(compilation)) return;
  fitted.add(compilation);
  const isWebpack4 = generationOf(compilation.compiler) === "webpack4";
  fitGraph(compilation);
  compilation.hooks.childCompiler?.tap({ name: TAP_NAME, stage: -Infinity }, fitChild);

  const everywhere: Members<Compilation> = {
    ...tapableMembers({ owner: "compilation", withCallback: WITH_CALLBACK }),
    ...leaving(
      SETS_WEBPACK_TO_WORK.split(" ")
        .filter((name) => name in compilation)
        .join(" "),
    ),
    ...WATCHED_PATHS,
    hooks: hooksMember(
      "compilation",
      (self, name, scope) =>
        restoreHtmlHook(self, name, scope) ?? (isWebpack4 ? undefined : restoreCompilationHook(self, name, scope)),
    ),
    createChildCompiler: childCompilerMember(fitChild),
    inputFileSystem,
    entrypoints: asObjectToo,
    namedChunks: asObjectToo,
    fileTimestamps: oldShape(property(({ compiler }) => fileTimestampsOf(compiler))),
    contextTimestamps: oldShape(property(({ compiler }) => contextTimestampsOf(compiler))),
  };
  if (isWebpack4) {
    fitWebpack4Templates(compilation);
    return fit(compilation, everywhere);
  }

  oldAssetsOf(compilation);
  const isRspack = generationOf(compilation.compiler) === "rspack";
  if (!isRspack) {
    fitLoaderContexts(compilation);
    rebuildVirtualFiles(compilation);
  }
  followDiskCache(compilation);
  fitStatsClass(compilation.getStats());
  if (compilation.params)
    fit(compilation.params, { compilationDependencies: property(() => compilation.fileDependencies) });
  const restored = {
    ...everywhere,
    ...ASSET_MEMBERS,
    ...TEMPLATE_MEMBERS,
    ...listMembers(compilation),
    ...SINCE_WEBPACK_5,
  };
  fit(compilation, withRefusals("compilation", restored, isRspack ? compilation : undefined));
}

const asObject = oncePer(mapAsObject);
const asObjectToo = oldShape<Compilation>(
  property((_compilation, _scope, real) => (real() instanceof Map ? asObject(real() as Map<string, unknown>) : real())),
);

function childCompilerMember(fitChild: (child: Compiler) => void): Member<Compilation> {
  return around((original, { compiler }, scope) => (name: string, output?: Data, plugins?: unknown) => {
    const isOld = !scope.knowsWebpack5 && generationOf(compiler) !== "webpack4";
    const scoped = (Array.isArray(plugins) ? plugins : []).filter(Boolean).map((plugin) => ({
      apply(child: Compiler): void {
        fitChild(child);
        runAs(scope, () => applyPlugin(plugin, child));
      },
    }));
    const child = original(name, isOld ? toNewOutput(output, compiler) : output, scoped) as Compiler;
    fitChild(child);
    if (isOld) keepScriptsFromOtherMinifiers(child);
    // A plugin evaluates the child's script, whose value was the exports of its entry.
    if (isOld && isForWebpack4(scope) && generationOf(compiler) === "webpack5")
      listen(child, "thisCompilation", returnEntryExports);
    return child;
  });
}

/** An old plugin may name a child's script after the page that it will make, and webpack 5 would minify it as HTML. */
function keepScriptsFromOtherMinifiers(child: Compiler): void {
  listen(child, "thisCompilation", (compilation: Compilation) => {
    listen(compilation, "chunkAsset", (_chunk: unknown, file: string) => {
      const asset = compilation.getAsset(file);
      if (!asset || !("javascriptModule" in asset.info) || /\.[cm]?js($|\?)/.test(file)) return;
      compilation.updateAsset(file, asset.source, (info) => ({ ...info, minimized: true }));
    });
  });
}

/** A table that lasts from build to build, if the config has a cache. A child compilation may be given its own. */
const sharedCache = oncePer<AnyCompiler, Data>(() => ({}));
const ownCaches = new WeakMap<Compilation, unknown>();

const withNewPlaceholders = around<Compilation>((original, _compilation, scope) => (path: unknown, data?: Data) => {
  return original((scope.knowsWebpack5 ? pathTemplateFor : toNewPath)(path ?? "", data), data);
});

const SINCE_WEBPACK_5: Members<Compilation> = {
  ...COMPILATION_SIGNATURES,
  options: oldShape(property(({ compiler }) => oldOptionsOf(compiler).view)),
  outputOptions: oldShape(property(({ compiler }) => oldOptionsOf(compiler).section("output"))),
  ...DEPENDENCY_CLASSES,
  performance: property(({ options }) => options.performance),
  errors: problemList,
  warnings: problemList,
  compilationDependencies: property(({ fileDependencies }) => fileDependencies),
  cache: property(
    (compilation) =>
      ownCaches.get(compilation) ?? (compilation.options.cache ? sharedCache(rootOf(compilation.compiler)) : undefined),
    (compilation, cache) => ownCaches.set(compilation, cache),
  ),
  getPath: withNewPlaceholders,
  getPathWithInfo: withNewPlaceholders,
  getAssetPath: withNewPlaceholders,
  getAssetPathWithInfo: withNewPlaceholders,
  prefetch: method((compilation) => (context: string, dependency: Dependency, callback: Callback) => {
    compilation.addModuleChain(context, dependency, callback);
  }),
  sortModules: method(({ moduleGraph }) => (modules: Module[]) => {
    const index = (module: Module): number => moduleGraph.getPreOrderIndex(module) ?? Number.MAX_SAFE_INTEGER;
    modules.sort((a, b) => index(a) - index(b) || (a.identifier() < b.identifier() ? -1 : 1));
  }),
};
