// Runs a plugin, or a build script's calls, inside a scope on fitted objects.
import { detectHost } from "../detect";
import { listen, TAP_NAME } from "../listen";
import type { Tapable } from "../shapes";
import { followAdditions } from "./added-options";
import { fitCompiler } from "./compiler";
import { fit, leaving } from "./core/fit";
import { runAs } from "./core/handlers";
import type { Fn, Scope } from "./core/scope";
import { bindScope, createScope, currentScope, inScope, outside } from "./core/scope";
import { followLoadedTapables } from "./core/taps";
import { applyPlugin, tapableMembers } from "./events/tapable";
import { generationOf } from "./hosts";
import { serveInternalFiles } from "./internal-files/serve";
import { oldOptionsOf } from "./options";
import { fitResolver } from "./resolvers";
import type { Compiler, Resolver } from "./shapes";
import { fitStatsClass } from "./stats";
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

  serveInternalFiles();
  for (const compiler of compilers) {
    fitCompiler(compiler);
    oldOptionsOf(compiler).forgetDefaults();
  }
  if (isMulti(target)) fitMultiCompiler(target);
  return createScope(name, compilers);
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

/** Returns the way back into the plugin's scope, if it has one. */
export function applyLegacy(
  plugin: object,
  name: string,
  target: object,
  wrap: (plugin: unknown) => unknown,
): Enter | undefined {
  const scope = outside(() => prepare(target, name));
  if (!scope) return void applyPlugin(plugin, target);
  const updates = scope.compilers.map((compiler) => followAdditions(compiler as Compiler, scope, wrap));
  runAs(scope, () => applyPlugin(plugin, target));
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
