// The module factories, whose resolve hooks were waterfalls.
import { dirname } from "path";
import { oncePer } from "../../../support/memoize";
import { TAP_NAME } from "../../bundler/listen";
import type { Callback, Tapable } from "../../bundler/shapes";
import { splitLoader } from "../../config/split-loader";
import { fitResolver } from "../compiler/resolvers";
import { createHook, deriveHook, deriveHookMap } from "../events/derived-hook";
import { hooksMember } from "../events/hooks-view";
import { tapableMembers } from "../events/tapable";
import { generationOf } from "../generation";
import { around, fit, leaving } from "../scope/fit";
import { scopedHandler } from "../scope/handlers";
import { withRefusals } from "../scope/refuse";
import type { Fn, Scope } from "../scope/scope";
import { bindScope, currentScope, outside } from "../scope/scope";
import type { HookMap } from "../scope/taps";
import { noteUse } from "../scope/uses";
import type { CallableHook, Compiler, Data, Hooks, Resolver } from "../shapes";
import { fitParser } from "./parser";

interface Factory extends Tapable {
  hooks: Hooks;
}

export interface ResolveData extends Data {
  createData: Data;
}

type Step = (data: Data, callback: Callback) => void;

const fitted = new WeakSet<Factory>();
const hookMap = (hook: unknown): HookMap => hook as HookMap;

export function fitNormalModuleFactory(factory: Factory, compiler: Compiler): void {
  if (fitted.has(factory)) return;
  fitted.add(factory);
  const isWebpack4 = generationOf(compiler) === "webpack4";
  const restored = {
    ...tapableMembers<Factory>({ owner: "normalModuleFactory", withCallback: "before-resolve after-resolve", route }),
    ...leaving<Factory>("create"),
    getResolver: around<Factory>(
      (original) =>
        (...args: unknown[]) =>
          fitResolver(original(...args) as Resolver),
    ),
    hooks: hooksMember<Factory>("normalModuleFactory", (_factory, name, scope) => {
      if (name === "parser") return factory.hooks.parser && parserHooks(factory, compiler);
      if (!isWebpack4) return restoreHook(factory, name, scope, compiler);
      // The function that such a handler returns is the plugin's code too.
      const result = (step: unknown): unknown =>
        typeof step === "function" ? scopedHandler(scope, name, "async", step as Step) : step;
      const args = (inner: Step | null): unknown[] => [
        inner && ((data: Data, done: Callback) => outside(() => inner(data, bindScope(scope, done)))),
      ];
      return name === "factory" || name === "resolver" ? deriveHook(factory.hooks[name], { args, result }) : undefined;
    }),
  };
  fit(factory, isWebpack4 ? restored : withRefusals("normalModuleFactory", restored));
}

export function fitContextModuleFactory(factory: Factory): void {
  if (fitted.has(factory)) return;
  fitted.add(factory);
  fit(factory, {
    ...tapableMembers({ owner: "contextModuleFactory", withCallback: "before-resolve after-resolve alternatives" }),
    hooks: hooksMember("contextModuleFactory", ({ hooks }, name) => {
      if (name !== "alternatives" || !hooks.alternativeRequests) return undefined;
      return deriveHook(hooks.alternativeRequests, { args: (requests: unknown) => [requests] });
    }),
  });
}

function route(factory: Factory, event: string, fn: Fn, scope: Scope): boolean {
  const [, kind, type = "javascript/auto"] = /^(parser|create-parser)(?: (.+))?$/.exec(event) ?? [];
  if (kind)
    hookMap(factory.hooks[kind === "parser" ? kind : "createParser"])
      .for(type)
      .tap(scope.plugin, fn);
  return Boolean(kind);
}

function parserHooks(factory: Factory, compiler: Compiler): HookMap {
  const real = hookMap(factory.hooks.parser);
  return deriveHookMap(
    (type) =>
      deriveHook(real.for(type), {
        args: (parser: Factory, options: unknown) => [fitParser(parser, compiler, options), options],
      }),
    real,
  );
}

function restoreHook(factory: Factory, name: string, scope: Scope, compiler: Compiler): object | undefined {
  const { hooks } = factory;
  switch (name) {
    case "beforeResolve":
      return deriveHook(hooks.beforeResolve, { result: (value, [data]: [Data]) => verdict(value, data, name, scope) });
    case "afterResolve":
      return deriveHook(hooks.afterResolve, {
        args: (data: ResolveData) => [scope.knowsWebpack5 ? data : flatten(data)],
        result(value, [data], [given]) {
          const outcome = verdict(value, given as Data, name, scope);
          if (given !== data) unflatten(given as Data, data);
          return outcome;
        },
      });
    case "factory":
    case "resolver":
      return generationOf(compiler) === "rspack" ? undefined : chainsOf(factory)[name]();
    default:
      return undefined;
  }
}

/** A waterfall handed its data on, or null to drop the request. A bail hook wants nothing, or false. */
function verdict(value: unknown, data: Data, hook: string, scope: Scope): unknown {
  if (typeof value !== "object") return value;
  if (value === null) return false;
  noteUse("returned-data", data, hook, scope);
  if (value !== data) Object.assign(data, value);
  return undefined;
}

/** webpack 4 passed the new module's fields directly, where webpack 5 nests them. */
export function flatten(data: ResolveData): Data {
  const { context, dependencies, contextInfo, createData } = data;
  const flat = { ...createData, context, dependencies, contextInfo };
  return Object.defineProperty(flat, "createData", { value: flat });
}

export function unflatten(flat: Data, { createData }: ResolveData): void {
  const { context: _context, dependencies: _dependencies, contextInfo: _contextInfo, ...fields } = flat;
  const { resource, loaders } = fields;
  if (typeof resource === "string" && resource !== createData.resource)
    fields.context = dirname(resource.replace(/\?.*/, ""));
  if (Array.isArray(loaders)) {
    for (const [index, loader] of loaders.entries())
      if (typeof loader === "string") loaders[index] = splitLoader(loader);
  }
  Object.assign(createData, fields);
}

const chainsOf = oncePer((factory: Factory) => {
  const { factorize, resolve } = factory.hooks;
  return {
    factory: lazily(() =>
      chain(
        "factory",
        factorize,
        (result) => result,
        (result) => result ?? false,
      ),
    ),
    resolver: lazily(() =>
      chain(
        "resolver",
        resolve,
        (result, data) => (result === undefined ? flatten(data) : result || undefined),
        (result, data) => {
          if (!result || "identifier" in (result as Data)) return result || false;
          unflatten(result as Data, data);
          // Any value but false or a module ends the hook with the data in place.
          return true;
        },
      ),
    ),
  };
});

function lazily<Value>(create: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= create());
}

type Convert = (result: unknown, data: ResolveData) => unknown;

/** `factory` and `resolver` let each plugin wrap the function that did the step. The innermost runs the real hook. */
function chain(name: string, real: CallableHook, toOld: Convert, toNew: Convert): CallableHook {
  const wrappers: ((inner: Step) => Step)[] = [];
  const passing = new WeakSet<object>();
  const run = (data: ResolveData, callback: Callback): void => {
    if (passing.has(data)) return callback();
    const innermost: Step = (given, done) => {
      const request = { ...data, ...given, createData: {} };
      passing.add(request);
      real.callAsync?.(request, (error: Error | null, result: unknown) =>
        done(error, error ? undefined : toOld(result, request)),
      );
    };
    const outermost = wrappers.reduce((inner, wrap) => wrap(inner), innermost);
    outermost(data, (error, result) => callback(error, error ? undefined : toNew(result, data)));
  };
  return createHook((_method, _options, fn) => {
    const scope = currentScope();
    if (wrappers.length === 0) outside(() => real.tapAsync({ name: TAP_NAME, stage: 1 }, run));
    wrappers.push((inner) => {
      const leave: Step = (data, done) => outside(() => inner(data, bindScope(scope, done)));
      const step = bindScope(scope, fn)(leave) as Step | null | undefined;
      if (step === undefined) return inner;
      return step && scope ? scopedHandler(scope, name, "async", step) : (_data, done) => done();
    });
  });
}
