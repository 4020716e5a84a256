// A plugin's own loader is as old as the plugin, so it runs in a scope too.
import Module from "module";
import { dirname } from "path";
import { listen } from "../../bundler/listen";
import type { Handler } from "../../bundler/shapes";
import { webpackOf } from "../generation";
import { areAllClients, clientOf } from "../imports/clients";
import { oldOptionsOf } from "../options/options";
import { around, fit, leaving, property } from "../scope/fit";
import type { Fn, Scope } from "../scope/scope";
import { bindScope, createScope, inScope } from "../scope/scope";
import type { Compilation, Module as BuiltModule } from "../shapes";

interface LoaderContext {
  context: string;
  loaders: Record<string, unknown>[];
  loaderIndex: number;
}

interface Evaluator extends NodeModule {
  _compile(code: string, file: string): void;
}

type Loader = Fn & { pitch?: Fn; default?: Fn };

const compilations = new WeakMap<object, Compilation>();

/** Runs a module's code in the build, as `this.exec` did. */
function exec({ context }: LoaderContext, code: string, file: string): unknown {
  const evaluator = new Module(file) as Evaluator;
  const paths = (Module as unknown as { _nodeModulePaths(folder: string): string[] })._nodeModulePaths(
    context ?? dirname(file),
  );
  Object.assign(evaluator, { filename: file, paths })._compile(code, file);
  return evaluator.exports;
}

/**
 * webpack 4 has no `this.options`, and a loader of its projects may merge it into its own. But one that tests for
 * version 4 takes its path for webpack 3 when it reads a 5.
 */
const mayExpectWebpack3 = ({ loaders, loaderIndex }: LoaderContext): boolean =>
  !areAllClients() || clientOf(loaders[loaderIndex]?.path as string | undefined)?.hasSeenVersion5 === true;

export function fitLoaderContexts(compilation: Compilation): void {
  const hooks = webpackOf(compilation.compiler).NormalModule.getCompilationHooks(compilation);
  // Now, since the context is sealed before a loader gets it.
  listen({ hooks }, "loader", (context: LoaderContext, module: BuiltModule) => {
    if (!module.loaders?.some(({ loader }) => clientOf(loader))) return;
    compilations.set(context, compilation);
    fit(context, {
      ...leaving("callback resolve loadModule importModule"),
      async: around((original) => () => bindScope(undefined, original() as Handler)),
      exec: property(() => exec.bind(undefined, context)),
      options: property(() => (mayExpectWebpack3(context) ? oldOptionsOf(compilation.compiler).view : undefined)),
    });
  });
}

/** The exports of an old package's loader, for webpack's loader runner. */
export function asScopedLoader(exported: unknown, name: string): unknown {
  const scoped = (phase: "normal" | "pitch", fn: Fn): Fn =>
    function (...args) {
      // A loader finds itself in this list by comparing it with its own export.
      const { loaders, loaderIndex } = this as LoaderContext;
      loaders[loaderIndex][phase] = fn;
      const compilation = compilations.get(this as object);
      const scope: Scope | undefined = compilation && createScope(name, [compilation.compiler]);
      return inScope(scope, () => fn.apply(this, args));
    };
  const loader = exported as Loader;
  const normal = typeof loader === "function" ? loader : (exported as Partial<Loader> | null)?.default;
  if (typeof normal !== "function" && typeof loader?.pitch !== "function") return exported;
  return {
    ...loader,
    default: normal && scoped("normal", normal),
    pitch: loader.pitch && scoped("pitch", loader.pitch),
  };
}
