// The main template's hooks that add code to the bundle's runtime.
import { sourceClasses, textOf } from "../assets/sources";
import { TAP_NAME } from "../listen";
import type { Source } from "../shapes";
import { runAs } from "./core/handlers";
import { refusal } from "./core/refuse";
import type { Fn, Scope } from "./core/scope";
import { outside } from "./core/scope";
import type { CallableHook } from "./events/derived-hook";
import { createHook, deriveHook } from "./events/derived-hook";
import type { Chunk, Compilation, Hooks, Module } from "./shapes";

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
/** Variables of webpack 4's runtime that code from a plugin may use, with their names today. */
const RUNTIME_VARIABLES = { installedModules: "__webpack_module_cache__", modules: "__webpack_modules__" };
const LOST_VARIABLES =
  /(?<![.\w$])(installedChunks|jsonpScriptSrc|webpackJsonpCallback|deferredModules|hotCurrentHash)\b/;
/** The helpers that webpack 4 always had, and a read of one. */
const HELPERS = "cdehmnoprt";
const RUNTIME_HELPER = new RegExp(String.raw`__webpack_require__\.[${HELPERS}]\b(?!\s*=[^=])`, "g");

export function restoreRuntimeHook(name: string, site: Site): object | undefined {
  const { compilation, rendering, scope } = site;
  const real = compilation.mainTemplate?.hooks ?? {};
  const hash = (): string => compilation.hash ?? "XXXX";
  const result = (value: unknown, [before]: unknown[]): unknown => withRuntimeVariables(value, before, name, scope);

  switch (name) {
    case "bootstrap":
    case "localVars":
    case "requireExtensions":
    case "requireEnsure":
      return rehearsed(name, site, deriveHook(real[name], { result }));
    case "jsonpScript":
    case "linkPreload":
    case "linkPrefetch":
      return deriveHook(real[name], { args: (source: string, chunk: Chunk) => [source, chunk, hash()], result });
    case "require": {
      const args = (source: string, { chunk }: Context): unknown[] => [source, chunk, hash()];
      return rehearsed(name, site, deriveHook(rendering.renderRequire, { args, result }));
    }
    case "beforeStartup":
    case "startup":
    case "afterStartup":
      return rendering.renderStartup && keepingEntryWrapped(site, rehearsed(name, site, startupHook(name, site)));
    case "globalHash":
    case "globalHashPaths":
      // They said that the runtime holds the build's hash, which webpack 5 assumes of code from these hooks.
      return createHook(() => undefined, { taps: [] });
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
export function keepingEntryWrapped({ rendering, scope }: Site, hook: CallableHook): CallableHook {
  return preparing(hook, () => rendering.inlineInRuntimeBailout?.tap(TAP_NAME, () => `${scope.plugin} edits its code`));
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
        return [fn("", chunk, "0000", ...rest)].flat().join("\n");
      });
    const forRuntimeChunks = (real: CallableHook, handler: (chunk: Chunk, argument: never) => void): void =>
      real.tap(TAP_NAME, (chunk: Chunk, argument: never) => chunk.hasRuntime() && handler(chunk, argument));

    forRuntimeChunks(compilation.hooks.additionalTreeRuntimeRequirements, (chunk, requirements: Set<string>) => {
      for (const part of ["__webpack_require__", ...helpersIn(() => rehearse(chunk))]) requirements.add(part);
    });
    forRuntimeChunks(rendering.chunkHash, (chunk, hash: { update: Fn }) => hash.update(rehearse(chunk)));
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

function startupHook(name: string, { compilation, rendering, scope }: Site): CallableHook {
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
    result(value, [source], [before]) {
      const code = withRuntimeVariables(value, before, name, scope) as string | undefined;
      if (code === undefined) return source;
      if (name === "beforeStartup") return new ConcatSource(code, "\n", source);
      if (name === "afterStartup") return new ConcatSource(source, "\n", code, "\n");
      const declaration = declaresExports(textOf(source)) ? `var ${EXPORTS} = ` : "";
      return new RawSource(`${declaration}(function() {\n${code}\n})();\n`);
    },
  });
}

/** Code that names a variable which no longer exists would build, and then fail in the browser. */
function withRuntimeVariables(value: unknown, before: unknown, hook: string, scope: Scope): unknown {
  const text = Array.isArray(value) ? value.join("\n") : value;
  if (typeof text !== "string") return text;
  const added = text.replace(String(before), "").replace(/\/\/.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g, "");
  const lostName = LOST_VARIABLES.exec(added)?.[1];
  if (lostName && !new RegExp(`(var|let|const) ${lostName}\\b`).test(added)) {
    throw refusal(scope, `the runtime's variable ${lostName} in mainTemplate.hooks.${hook}`, "a RuntimeModule");
  }
  const aliases = Object.entries(RUNTIME_VARIABLES)
    .filter(([old]) => new RegExp(`(?<![.\\w$])${old}\\b`).test(added))
    .map(([old, current]) => `var ${old} = ${current};\n`);
  // What follows in webpack 5's runtime starts with a bracket, which would continue an open statement.
  return aliases.join("") + text + (/\S/.test(added) && !/;\s*$/.test(text) ? "\n;" : "");
}
