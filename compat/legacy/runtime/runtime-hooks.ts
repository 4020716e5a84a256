// The main template's hooks that add code to the bundle's runtime.
import { sourceClasses, textOf } from "../../assets/sources";
import { TAP_NAME } from "../../bundler/listen";
import type { Source } from "../../bundler/shapes";
import { createHook, deriveHook, failingHook } from "../events/derived-hook";
import { runAs } from "../scope/handlers";
import { refusalBefore } from "../scope/refuse";
import type { Fn, Scope } from "../scope/scope";
import { outside } from "../scope/scope";
import type { CallableHook, Chunk, Compilation, Hooks, Module } from "../shapes";
import { editingRuntime, oldTextFor } from "./runtime-edits";

export interface Site {
  compilation: Compilation;
  scope: Scope;
  /** The hooks of JavascriptModulesPlugin. */
  rendering: Hooks;
}

export interface Context {
  chunk: Chunk;
}

const EXPORTS = "__webpack_exports__";
/** The helpers that webpack 4 always had, and a read of one. */
const HELPERS = "cdehmnoprt";
const RUNTIME_HELPER = new RegExp(String.raw`__webpack_require__\.[${HELPERS}]\b(?!\s*=[^=])`, "g");

export function restoreRuntimeHook(name: string, site: Site): object | undefined {
  const { compilation, rendering, scope } = site;
  const real = compilation.mainTemplate?.hooks ?? {};
  const hash = (): string => compilation.hash ?? "XXXX";
  const editing = (hook: CallableHook): CallableHook =>
    createHook((method, options, fn) => hook[method](options, editingRuntime(fn, name, compilation, scope)), hook);

  switch (name) {
    case "bootstrap":
    case "localVars":
    case "requireExtensions":
    case "requireEnsure":
      return rehearsed(name, site, editing(deriveHook(real[name], {})));
    case "jsonpScript":
    case "linkPreload":
    case "linkPrefetch":
      return editing(deriveHook(real[name], { args: (source: string, chunk: Chunk) => [source, chunk, hash()] }));
    case "require": {
      const args = (source: string, { chunk }: Context): unknown[] => [source, chunk, hash()];
      return keepingEntryWrapped(site, rehearsed(name, site, editing(deriveHook(rendering.renderRequire, { args }))));
    }
    case "beforeStartup":
    case "startup":
    case "afterStartup":
      if (!rendering.renderStartup)
        return failingHook(() => refusalBefore("webpack 5.22", scope, `mainTemplate.hooks.${name}`));
      return keepingEntryWrapped(site, rehearsed(name, site, editing(startupHook(name, site))));
    case "globalHash":
    case "globalHashPaths":
      // They said that the runtime holds the build's hash, which webpack 5 assumes of code from these hooks.
      return createHook(() => undefined);
    default:
      return undefined;
  }
}

/** Does some set-up outside the scope for each tap. */
export function preparing(hook: CallableHook, prepare: (fn: Fn) => void): CallableHook {
  return createHook((method, options, fn) => {
    outside(() => prepare(fn));
    hook[method](options, fn);
  }, hook);
}

/** webpack 5 inlines an entry module into the start-up code where it can. */
export function keepingEntryWrapped({ compilation, rendering, scope }: Site, hook: CallableHook): CallableHook {
  return preparing(hook, () => {
    const { inlineInRuntimeBailout: bailout } = rendering;
    if (bailout) return bailout.tap(TAP_NAME, () => `${scope.plugin} edits its code`);
    // Before 5.22 the only reason that can be given is a need for the table of modules.
    const needModules = (_chunk: Chunk, requirements: Set<string>): void =>
      void requirements.add("__webpack_require__.m");
    compilation.hooks.additionalTreeRuntimeRequirements.tap(TAP_NAME, needModules);
  });
}

/**
 * webpack 4 also called these handlers beforehand, to hash their code. That tells which helpers it uses too, of which
 * webpack 5 leaves out any that nothing has asked for.
 */
function rehearsed(name: string, { compilation, rendering, scope }: Site, hook: CallableHook): CallableHook {
  return preparing(hook, (fn) => {
    const rehearse = (chunk: Chunk): string =>
      runAs(scope, () => {
        const { moduleTemplates, dependencyTemplates } = compilation;
        const rest = name === "bootstrap" ? [moduleTemplates?.javascript, dependencyTemplates] : ["chunkId"];
        return [fn(oldTextFor(name, scope).sample, chunk, "0000", ...rest)].flat().join("\n");
      });
    const forRuntimeChunks = (real: CallableHook, handler: (chunk: Chunk, argument: never) => void): void =>
      real.tap(TAP_NAME, (chunk: Chunk, argument: never) => chunk.hasRuntime() && handler(chunk, argument));

    forRuntimeChunks(compilation.hooks.additionalTreeRuntimeRequirements, (chunk, requirements: Set<string>) => {
      for (const part of ["__webpack_require__", ...helpersIn(() => rehearse(chunk))]) requirements.add(part);
    });
    forRuntimeChunks(rendering.chunkHash, (chunk, hash: { update: Fn }) =>
      hash.update(hashable(() => rehearse(chunk), fn)),
    );
  });
}

/** No chunk has a hash yet, which a handler may need. It then gets every helper; a real fault will come again. */
function helpersIn(code: () => string): string[] {
  try {
    return code().match(RUNTIME_HELPER) ?? [];
  } catch {
    return [...HELPERS].map((key) => `__webpack_require__.${key}`);
  }
}

/** A handler may fail on the sample that it is given here. A real fault will come again. */
function hashable(code: () => string, handler: Fn): string {
  try {
    return code();
  } catch {
    return String(handler);
  }
}

function startupHook(name: string, { compilation, rendering }: Site): CallableHook {
  const { ConcatSource, RawSource } = sourceClasses(compilation.compiler);
  const declaresExports = (code: string): boolean => new RegExp(`(var|let|const) ${EXPORTS}\\b`).test(code);
  // The old start-up code was the body of a function, and returned the entry's exports.
  const asFunctionBody = (code: string): string => (declaresExports(code) ? `${code}\nreturn ${EXPORTS};` : code);

  return deriveHook(rendering.renderStartup, {
    stage: name === "startup" ? -2 : -1,
    when: (_source: Source, _module: Module, { chunk }: Context) => chunk.hasRuntime(),
    args: (source, _module, { chunk }) => [
      name === "startup" ? asFunctionBody(textOf(source)) : "",
      chunk,
      compilation.hash,
    ],
    result(value, [source]) {
      const code = value as string | undefined;
      if (code === undefined) return source;
      if (name === "beforeStartup") return new ConcatSource(code, "\n", source);
      if (name === "afterStartup") return new ConcatSource(source, "\n", code, "\n");
      const declaration = declaresExports(textOf(source)) ? `var ${EXPORTS} = ` : "";
      return new RawSource(`${declaration}(function() {\n${code}\n})();\n`);
    },
  });
}
