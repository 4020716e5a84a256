// Runs a plugin, or a build script's calls, inside a scope on fitted objects.
import { detectHost } from "../detect";
import { listen, TAP_NAME } from "../listen";
import type { Tapable } from "../shapes";
import { fitCompiler } from "./compiler";
import { fit, leaving } from "./core/fit";
import { runAs } from "./core/handlers";
import type { Fn, Scope } from "./core/scope";
import { bindScope, createScope, currentScope, inScope, outside, peek } from "./core/scope";
import { followLoadedTapables } from "./core/taps";
import { applyPlugin, tapableMembers } from "./events/tapable";
import { generationOf } from "./hosts";
import { serveInternalFiles } from "./internal-files/serve";
import { oldOptionsOf } from "./options";
import { fitResolver } from "./resolvers";
import type { Compiler, Data, Options, Resolver } from "./shapes";
import { fitStatsClass } from "./stats";

interface MultiCompiler extends Tapable {
  compilers: Compiler[];
}

const isMulti = (target: object): target is MultiCompiler =>
  Array.isArray((target as Partial<MultiCompiler>).compilers);
const isResolver = (target: object): target is Resolver => "doResolve" in Object(target);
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

function pluginListsOf({ compilers }: Scope): unknown[][] {
  return compilers.flatMap((compiler) => {
    const { plugins, optimization, resolve, resolveLoader } = peek(() => compiler.options as Options);
    const ofResolvers = [resolve, resolveLoader].map((section) => (section as Data | undefined)?.plugins);
    return [plugins, optimization?.minimizer, ...ofResolvers].filter((list): list is unknown[] => Array.isArray(list));
  });
}

export function applyLegacy(plugin: object, name: string, target: object, wrap: (plugin: unknown) => unknown): void {
  const scope = outside(() => prepare(target, name));
  if (!scope) return applyPlugin(plugin, target);
  const listed = new Set(pluginListsOf(scope).flat());
  runAs(scope, () => applyPlugin(plugin, target));
  // Plugins that it has added to the config are as old as it is.
  for (const list of pluginListsOf(scope)) {
    for (const [index, added] of list.entries()) if (!listed.has(added)) list[index] = wrap(added);
  }
  followLoadedTapables();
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
    const leadsToTaps = real !== compiler || ["hooks", "resolvers", "parser"].includes(key as string);
    return leadsToTaps && typeof value === "object" && value && !Array.isArray(value) ? entering(value) : value;
  };
  // A proxy may not differ from a frozen target, such as `hooks`.
  const entering = <Real extends object>(real: Real): Real =>
    new Proxy(Object.isFrozen(real) ? (Object.create(real) as Real) : real, {
      get: (_real, key) => read(real, key),
      set: (_real, key, value) => inScope(scope, () => Reflect.set(real, key, value)),
    });
  return entering(compiler);
}
