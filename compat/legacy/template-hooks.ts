// The templates' hooks, on top of webpack 5's rendering hooks.
import { sourceClasses, textOf } from "../assets/sources";
import { TAP_NAME } from "../listen";
import type { Source } from "../shapes";
import { assetPathHook } from "./compilation-hooks";
import { refusal } from "./core/refuse";
import type { Scope } from "./core/scope";
import { outside } from "./core/scope";
import type { CallableHook } from "./events/derived-hook";
import { createHook, deriveHook } from "./events/derived-hook";
import { webpackOf } from "./hosts";
import { modernize } from "./old-sources";
import type { Chunk, Compilation, Hooks, Module } from "./shapes";

export type TemplateKind = "mainTemplate" | "chunkTemplate" | "moduleTemplate";

interface Context {
  chunk: Chunk;
}

interface Site {
  compilation: Compilation;
  scope: Scope;
  rendering: Hooks;
  /** What the old hooks passed after their own arguments. Read in the plugin's scope. */
  templates: () => unknown[];
  toSource: (value: unknown) => unknown;
}

/** Variables of webpack 4's runtime that code from a plugin may use, with their names today. */
const RUNTIME_VARIABLES = { installedModules: "__webpack_module_cache__", modules: "__webpack_modules__" };
const LOST_VARIABLES =
  /(?<![.\w$])(installedChunks|jsonpScriptSrc|webpackJsonpCallback|deferredModules|hotCurrentHash)\b/;

export function restoreTemplateHook(
  kind: TemplateKind,
  name: string,
  compilation: Compilation,
  scope: Scope,
): object | undefined {
  const { compiler } = compilation;
  const site: Site = {
    compilation,
    scope,
    rendering: webpackOf(compiler).javascript.JavascriptModulesPlugin.getCompilationHooks(compilation),
    templates: () => [compilation.moduleTemplates?.javascript, compilation.dependencyTemplates],
    toSource: (value) => modernize(value, compiler, scope),
  };
  if (name === "hash") return compilation.hooks.fullHash;
  if (kind === "moduleTemplate") return moduleHook(name, site);
  return (
    chunkHook(name, site, kind === "mainTemplate") ?? (kind === "mainTemplate" ? runtimeHook(name, site) : undefined)
  );
}

function moduleHook(name: string, { compilation, rendering, toSource }: Site): CallableHook | undefined {
  const hook = new Map([
    ["content", "renderModuleContent"],
    ["module", "renderModuleContent"],
    ["render", "renderModuleContainer"],
    ["package", "renderModulePackage"],
  ]).get(name);
  if (!hook) return undefined;
  return deriveHook(rendering[hook], {
    stage: name === "content" ? -1 : 0,
    args: (source: Source, module: Module, context: Context) => [
      source,
      module,
      context,
      compilation.dependencyTemplates,
    ],
    result: toSource,
  });
}

/** The main template rendered the chunks that hold the runtime, and the chunk template the others. */
function chunkHook(name: string, site: Site, isMain: boolean): CallableHook | undefined {
  const { compilation, rendering, templates, toSource } = site;
  const isOwn = (chunk: Chunk): boolean => chunk.hasRuntime() === isMain;
  const hash = (): unknown[] => (isMain ? [compilation.hash] : []);

  switch (name) {
    case "renderManifest":
      return deriveHook(compilation.hooks.renderManifest, {
        when: (_entries: unknown, { chunk }: Context) => isOwn(chunk),
      });
    case "hashForChunk":
      return deriveHook(rendering.chunkHash, { when: isOwn, args: (chunk: Chunk, state?: unknown) => [state, chunk] });
    case "modules":
      if (isMain) return undefined;
      return deriveHook(rendering.renderChunk, {
        stage: -1,
        args: (source: Source, { chunk }: Context) => [source, chunk, ...templates()],
        result: toSource,
      });
    case "render":
      return deriveHook(rendering.render, {
        stage: -1,
        when: (_source: Source, { chunk }: Context) => isOwn(chunk),
        args: (source, { chunk }) => [source, chunk, ...hash(), ...templates()],
        result: toSource,
      });
    case "renderWithEntry":
      // The old source was an expression whose value was the entry's exports.
      return requiring(
        site,
        ["return-exports-from-runtime"],
        deriveHook(rendering.render, {
          when: (_source: Source, { chunk }: Context) =>
            isOwn(chunk) && compilation.chunkGraph.getNumberOfEntryModules(chunk) > 0,
          args: (source, { chunk }) => [source, chunk, ...hash()],
          result: toSource,
        }),
      );
    default:
      return undefined;
  }
}

function runtimeHook(name: string, site: Site): object | undefined {
  const { compilation, rendering, scope } = site;
  const real = compilation.mainTemplate?.hooks ?? {};
  const hash = (): string => compilation.hash ?? "XXXX";
  const code = (hook: CallableHook): CallableHook => requiring(site, ["__webpack_require__"], hook);
  const checked = (value: unknown, [before]: unknown[]): unknown => withRuntimeVariables(value, before, name, scope);

  switch (name) {
    case "assetPath":
      return assetPathHook(compilation);
    case "bootstrap":
    case "localVars":
    case "requireExtensions":
    case "requireEnsure":
      return code(deriveHook(real[name], { result: checked }));
    case "jsonpScript":
    case "linkPreload":
    case "linkPrefetch":
      return deriveHook(real[name], {
        args: (source: string, chunk: Chunk) => [source, chunk, hash()],
        result: checked,
      });
    case "require":
      return code(
        deriveHook(rendering.renderRequire, {
          args: (source: string, { chunk }: Context) => [source, chunk, hash()],
          result: checked,
        }),
      );
    case "beforeStartup":
    case "startup":
    case "afterStartup":
      return rendering.renderStartup && code(startupHook(name, site));
    case "globalHash":
    case "globalHashPaths":
      // They said that the runtime holds the build's hash, which webpack 5 assumes of code from these hooks.
      return createHook(() => undefined, { taps: [] });
    default:
      return undefined;
  }
}

function startupHook(name: string, { compilation, rendering, scope }: Site): CallableHook {
  const { ConcatSource, RawSource } = sourceClasses(compilation.compiler);
  const hook = deriveHook(rendering.renderStartup, {
    stage: name === "startup" ? -2 : -1,
    args: (source: Source, _module: Module, { chunk }: Context) => [
      name === "startup" ? textOf(source) : "",
      chunk,
      compilation.hash,
    ],
    result(value, [source], [before]) {
      const text = withRuntimeVariables(value, before, name, scope) as string | undefined;
      if (text === undefined || name === "startup") return text === undefined ? source : new RawSource(text);
      return name === "beforeStartup"
        ? new ConcatSource(text, "\n", source)
        : new ConcatSource(source, "\n", text, "\n");
    },
  });
  return createHook((method, options, fn) => {
    // Otherwise the start-up code is the entry module itself.
    outside(() => rendering.inlineInRuntimeBailout?.tap(TAP_NAME, () => `${scope.plugin} edits the start-up code`));
    hook[method](options, fn);
  }, hook);
}

/** webpack 5 leaves out the parts of its runtime that nothing has asked for. */
function requiring({ compilation }: Site, parts: string[], hook: CallableHook): CallableHook {
  return createHook((method, options, fn) => {
    const request = (chunk: Chunk, requirements: Set<string>): void => {
      if (chunk.hasRuntime()) for (const part of parts) requirements.add(part);
    };
    outside(() => compilation.hooks.additionalChunkRuntimeRequirements.tap(TAP_NAME, request));
    hook[method](options, fn);
  }, hook);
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
