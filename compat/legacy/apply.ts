// Runs a plugin, or a build script's calls, inside a scope on fitted objects.
import { detectHost } from "../bundler/detect";
import { listen, TAP_NAME } from "../bundler/listen";
import type { Tapable } from "../bundler/shapes";
import { unwrap } from "../bundler/stand-ins";
import { followWrappedHtmlPlugins } from "../html/wrapped-plugins";
import { fitCompiler } from "./compiler/compiler";
import { fitResolver } from "./compiler/resolvers";
import { skipLateValidation } from "./compiler/subclassed-plugins";
import { applyPlugin, tapableMembers } from "./events/tapable";
import { generationOf } from "./generation";
import { followAdditions } from "./options/added-options";
import { oldOptionsOf } from "./options/options";
import { fit, leaving } from "./scope/fit";
import { runAs } from "./scope/handlers";
import type { Fn, Scope } from "./scope/scope";
import { bindScope, createScope, currentScope, inScope, outside, scopesOf } from "./scope/scope";
import { serveScripts } from "./scope/scripts";
import { followLoadedTapables } from "./scope/taps";
import type { Compiler, Resolver } from "./shapes";
import { fitStatsClass } from "./stats/stats";
import { notePatchedClasses } from "./warnings/replaced-methods";
import type { Enter } from "./wrappers";

interface MultiCompiler extends Tapable {
  compilers: Compiler[];
}

const isMulti = (target: object): target is MultiCompiler =>
  Array.isArray((target as Partial<MultiCompiler>).compilers);
const isResolver = (target: object): target is Resolver => "doResolve" in Object(target);
const WITH_OLD_MEMBERS = "hooks resolvers resolverFactory parser outputFileSystem".split(" ");
const fittedMultis = new WeakSet<MultiCompiler>();

/** Returns the scope to run in; none on webpack 3, where the old API is the real one. */
function prepare(target: object, name: string): Scope | undefined {
  if (isResolver(target)) return fitResolver(target).hooks && createScope(name, []);
  const compilers = isMulti(target) ? target.compilers : [target as Compiler];
  for (const compiler of compilers) detectHost(compiler);
  if (!(target as Tapable).hooks) return undefined;

  for (const compiler of compilers) {
    followWrappedHtmlPlugins(compiler);
    fitCompiler(compiler);
    oldOptionsOf(compiler).forgetDefaults();
  }
  if (isMulti(target)) fitMultiCompiler(target);
  const scope = createScope(name, compilers);
  for (const compiler of compilers) if (!compiler.parentCompilation) scopesOf(compiler).push(scope);
  return scope;
}

function fitMultiCompiler(multi: MultiCompiler): void {
  if (fittedMultis.has(multi)) return;
  fittedMultis.add(multi);
  if (multi.compilers.some((compiler) => generationOf(compiler) !== "webpack4")) {
    listen(multi, "done", fitStatsClass, { name: TAP_NAME, stage: -Infinity });
  }
  fit(multi, {
    ...tapableMembers({ owner: "compiler", withCallback: "run watch-run" }),
    ...leaving("run watch close"),
  });
}

/** Under `run`, whoever holds this compiler gets the old API on it. */
export function fitForScripts(target: object): void {
  if (isMulti(target)) outside(() => fitMultiCompiler(target));
  serveScripts(isMulti(target) ? target.compilers : [target as Compiler]);
}

/** Returns the way back into the plugin's scope, if it has one. */
export function applyLegacy(
  plugin: object,
  name: string,
  target: object,
  wrap: (plugin: unknown) => unknown,
): Enter | undefined {
  // The plugin keeps the stand-in that it was given, through which another may be measuring it.
  const scope = outside(() => prepare(unwrap(target), name));
  if (!scope) return void applyPlugin(plugin, target);
  const updates = scope.compilers.map((compiler) => followAdditions(compiler as Compiler, scope, wrap));
  const checks = scope.compilers.map((compiler) => skipLateValidation(plugin, compiler as Compiler));
  runAs(scope, () => applyPlugin(plugin, target));
  for (const skip of checks) skip();
  notePatchedClasses(scope);
  for (const update of updates) update();
  followLoadedTapables();
  return (call) => inScope(scope, call);
}

/**
 * A build script has no `apply` to run inside a scope, so it gets a stand-in that enters one at each use. Its
 * handlers and callbacks then run there like a plugin's.
 */
export function createLegacyCompiler<Target extends object>(compiler: Target): Target {
  const scope = outside(() => prepare(compiler, "The build script"));
  if (!scope) return compiler;
  const read = (real: object, key: string | symbol): unknown => {
    const value = inScope(currentScope() ?? scope, () => Reflect.get(real, key) as unknown);
    const isMethod = typeof value === "function" && key !== "constructor" && key !== "webpack";
    if (isMethod) return bindScope(scope, (value as Fn).bind(real));
    if (real === compiler && key === "compilers") return (value as object[] | undefined)?.map(entering);
    const isCompiler = real === compiler || scope.compilers.includes(real as Compiler);
    const hasOldMembers = !isCompiler || WITH_OLD_MEMBERS.includes(key as string);
    return hasOldMembers && typeof value === "object" && value && !Array.isArray(value) ? entering(value) : value;
  };
  // A proxy may not differ from a frozen target, such as `hooks`.
  const entering = <Real extends object>(real: Real): Real =>
    new Proxy(Object.isFrozen(real) ? (Object.create(real) as Real) : real, {
      get: (_real, key) => read(real, key),
      set: (_real, key, value) => inScope(scope, () => Reflect.set(real, key, value)),
    });
  return entering(compiler);
}
