import { oncePer } from "../../../support/memoize";
import { camelCase } from "../events/custom-events";
import { deriveHook, deriveHookMap } from "../events/derived-hook";
import { hooksMember } from "../events/hooks-view";
import { applyPlugin, tapableMembers } from "../events/tapable";
import { generationOf } from "../generation";
import type { Member, Members } from "../scope/fit";
import { around, fit, property } from "../scope/fit";
import { refusal, withRefusals } from "../scope/refuse";
import type { Fn, Scope } from "../scope/scope";
import { isForWebpack4, outside, peek } from "../scope/scope";
import type { HookMap } from "../scope/taps";
import { followTapsLike } from "../scope/taps";
import type { CallableHook, Compiler, Data, Resolver, ResolverFactory } from "../shapes";
import { inputFileSystem } from "./file-systems";
import { hasOldSteps, stepName, withSymlinkTap } from "./resolver-steps";

/** A step's handler got `(request, callback)`, with the context's fields on the callback. */
function route(resolver: Resolver, event: string, fn: Fn, scope: Scope): boolean {
  if (/^(resolveStep|noResolve)$/.test(camelCase(event))) return false;
  // In enhanced-resolve 5 a step's own handler moves on to the next step, so one that is added after it never runs.
  const isEarly = !/^(before|after)-/.test(event) && !hasOldSteps(resolver);
  resolver
    .ensureHook(event)
    .tapAsync(
      isEarly ? { name: scope.plugin, stage: -1 } : scope.plugin,
      (request: Data, context: Data, callback: Fn) => {
        const done: Fn = (error, result) => (error || result !== undefined ? callback(error, result) : callback());
        return fn(request, Object.assign(done, context));
      },
    );
  return true;
}

const contextOn = (callback: unknown): Data => ({ ...(callback as Data) });

/** `around` alone would hand on a callback without the context's fields. */
function withArguments(renew: (resolver: Resolver, args: unknown[]) => unknown[]): Member<Resolver> {
  const member = around<Resolver>((original) => original);
  return property((self, scope, real) => {
    // Read now, since a plugin that keeps the method goes on to replace it.
    const original = member.get(self, scope, real) as Fn;
    return (...args: unknown[]) => original(...renew(self, args));
  });
}

const findingSteps = property<Resolver>((resolver, scope, real) => {
  const find = (real() as Fn).bind(resolver);
  if (hasOldSteps(resolver)) return find;
  return (name: unknown) => {
    const step = peek(() => find(typeof name === "string" ? stepName(name, scope) : name)) as CallableHook;
    return name === "file" && isForWebpack4(scope) ? withSymlinkTap(step, resolver) : step;
  };
});

export const fitResolver = oncePer((resolver: Resolver): Resolver => {
  if (!resolver.hooks) return resolver;
  followTapsLike(resolver.hooks.resolve);
  fit(resolver, {
    ...tapableMembers({ owner: "resolver", route }),
    fileSystem: inputFileSystem,
    ensureHook: findingSteps,
    getHook: findingSteps,
    // They needed no `this`, so plugins pass them around.
    join: around((original) => original),
    normalize: around((original) => original),
    hooks: hooksMember("resolver", (self, name, scope) =>
      hasOldSteps(self) || stepName(name, scope) === name ? undefined : self.hooks[camelCase(stepName(name, scope))],
    ),
    // Both once took no context argument, and doResolve took a step's name.
    doResolve: withArguments((self, [step, request, message, ...rest]) => [
      typeof step === "string" ? self.ensureHook(step) : step,
      request,
      message,
      ...(rest.length === 1 ? [contextOn(rest[0]), rest[0]] : rest),
    ]),
    resolve: withArguments((_self, args) =>
      args.length === 4 ? [...args.slice(0, 3), contextOn(args[3]), args[3]] : args,
    ),
  });
  return resolver;
});

const keyed = (factory: ResolverFactory, name: string): HookMap => factory.hooks?.[name] as unknown as HookMap;

export const fitResolverFactory = oncePer((factory: ResolverFactory): ResolverFactory => {
  const restored: Members<ResolverFactory> = {
    ...tapableMembers({
      owner: "resolverFactory",
      route(self, event, fn, scope) {
        const [, kind, type] = /^(resolver|resolve-options) (.+)$/.exec(event) ?? [];
        if (kind) keyed(self, camelCase(kind)).for(type).tap(scope.plugin, fn);
        return Boolean(kind);
      },
    }),
    get: around(
      (original) =>
        (...args: unknown[]) =>
          fitResolver(original(...args) as Resolver),
    ),
    hooks: hooksMember("resolverFactory", (self, name) => {
      const real = name === "resolver" ? keyed(self, name) : undefined;
      const args = (resolver: Resolver, ...rest: unknown[]): unknown[] => [
        outside(() => fitResolver(resolver)),
        ...rest,
      ];
      return real && deriveHookMap((type) => deriveHook(real.for(type), { args }), real);
    }),
  };
  fit(factory, withRefusals("resolverFactory", restored, factory));
  return factory;
});

/** `compiler.resolvers` held three resolvers. Now there are many of each type, and a plugin goes on all of them. */
export function oldResolversOf(compiler: Compiler, scope: Scope): Data {
  const standIn = (type: string): object => {
    const onEach = (use: (resolver: Resolver & { plugin: Fn }) => void): void => {
      if (generationOf(compiler) === "rspack") throw refusal(scope, "compiler.resolvers", "the resolve options");
      keyed(compiler.resolverFactory, "resolver").for(type).tap(scope.plugin, use);
    };
    const plugin = (event: string, fn: Fn): void => onEach((resolver) => resolver.plugin(event, fn));
    return {
      plugin,
      plugins: plugin,
      apply: (...plugins: unknown[]) => onEach((resolver) => plugins.forEach((each) => applyPlugin(each, resolver))),
      resolve: (...args: unknown[]) => compiler.resolverFactory.get(type, {}).resolve(...args),
      get fileSystem(): unknown {
        return compiler.inputFileSystem;
      },
    };
  };
  return { normal: standIn("normal"), loader: standIn("loader"), context: standIn("context") };
}
