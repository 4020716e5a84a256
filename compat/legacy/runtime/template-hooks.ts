// The templates' hooks, on top of webpack 5's rendering hooks.
import { sourceClasses } from "../../assets/sources";
import type { Source } from "../../bundler/shapes";
import { toCacheable } from "../assets/old-sources";
import { regenerate } from "../cache/off-disk";
import { assetPathHook } from "../compilation/hooks";
import { combineHooks, deriveHook } from "../events/derived-hook";
import { webpackOf } from "../generation";
import type { Fn, Scope } from "../scope/scope";
import { bindScope, peek } from "../scope/scope";
import type { CallableHook, Chunk, Compilation, Module } from "../shapes";
import { returnEntryExports } from "./entry-exports";
import type { Context, Site } from "./runtime-hooks";
import { keepingEntryWrapped, preparing, restoreRuntimeHook } from "./runtime-hooks";

export type TemplateKind = "mainTemplate" | "chunkTemplate" | "moduleTemplate";

const MODULE_HOOKS = new Map([
  ["content", "renderModuleContent"],
  ["module", "renderModuleContent"],
  ["render", "renderModuleContainer"],
  ["package", "renderModulePackage"],
]);

/** Their handlers are given code to edit or to read, in every process. */
const GIVEN_CODE = /^(content|modules?|package|render|renderWithEntry|startup)$/;

export function restoreTemplateHook(
  kind: TemplateKind,
  name: string,
  compilation: Compilation,
  scope: Scope,
): object | undefined {
  const hook = findTemplateHook(kind, name, compilation, scope) as CallableHook | undefined;
  if (!hook || !GIVEN_CODE.test(name) || scope.knowsWebpack5) return hook;
  return preparing(hook, () => regenerate(["assets"], compilation.compiler));
}

function findTemplateHook(
  kind: TemplateKind,
  name: string,
  compilation: Compilation,
  scope: Scope,
): object | undefined {
  const rendering = webpackOf(compilation.compiler).javascript.JavascriptModulesPlugin.getCompilationHooks(compilation);
  const site: Site = { compilation, scope, rendering };
  // A hot update had a template of its own.
  const isOwn = (chunk: Chunk): boolean =>
    kind === "moduleTemplate" ||
    (chunk.constructor.name !== "HotUpdateChunk" && chunk.hasRuntime() === (kind === "mainTemplate"));

  if (name === "hash") return hashHook(site, isOwn);
  if (kind === "moduleTemplate") return moduleHook(name, site);
  if (kind === "chunkTemplate") return chunkHook(name, site, isOwn, false);
  if (name === "assetPath") return assetPathHook(compilation);
  return chunkHook(name, site, isOwn, true) ?? restoreRuntimeHook(name, site);
}

const toSourceAt =
  ({ compilation }: Site) =>
  (value: unknown) =>
    typeof value === "string"
      ? new (peek(() => sourceClasses(compilation.compiler)).RawSource)(value)
      : toCacheable(value, compilation.compiler);

/** It went into the build's hash and into each chunk's, by which webpack 5 also caches what it has rendered. */
function hashHook({ compilation, rendering }: Site, isOwn: (chunk: Chunk) => boolean): CallableHook {
  const forChunks = deriveHook(rendering.chunkHash, { when: isOwn, args: (_chunk: Chunk, hash?: unknown) => [hash] });
  return combineHooks(forChunks, compilation.hooks.fullHash);
}

function moduleHook(name: string, site: Site): CallableHook | undefined {
  const real = MODULE_HOOKS.get(name);
  if (!real) return undefined;
  const hook = deriveHook(site.rendering[real], {
    stage: name === "content" ? -1 : 0,
    args: (source: Source, module: Module, context: Context) => [
      source,
      module,
      context,
      site.compilation.dependencyTemplates,
    ],
    result: toSourceAt(site),
  });
  return name === "render" ? keepingEntryWrapped(site, hook) : hook;
}

/** The main template rendered the chunks that hold the runtime, and the chunk template the others. */
function chunkHook(
  name: string,
  site: Site,
  isOwn: (chunk: Chunk) => boolean,
  isMain: boolean,
): CallableHook | undefined {
  const { compilation, rendering, scope } = site;
  const result = toSourceAt(site);
  const hash = (): unknown[] => (isMain ? [compilation.hash] : []);
  const templates = (): unknown[] => [compilation.moduleTemplates?.javascript, compilation.dependencyTemplates];

  switch (name) {
    case "renderManifest":
      return deriveHook(compilation.hooks.renderManifest, {
        when: (_entries: Entry[], { chunk }: Context) => isOwn(chunk),
        args: (_entries, context) => [[], context],
        result(value, [entries], [own]) {
          for (const entry of (value ?? own) as Entry[]) {
            const render = bindScope(scope, entry.render.bind(entry));
            entries.push({ ...entry, render: () => result(render()) });
          }
          return entries;
        },
      });
    case "hashForChunk":
      return deriveHook(rendering.chunkHash, { when: isOwn, args: (chunk: Chunk, state?: unknown) => [state, chunk] });
    case "modules":
      if (isMain) return undefined;
      return deriveHook(rendering.renderChunk, {
        stage: -1,
        args: (source: Source, { chunk }: Context) => [source, chunk, ...templates()],
        result,
      });
    case "render":
      return deriveHook(rendering.render, {
        stage: -1,
        when: (_source: Source, { chunk }: Context) => isOwn(chunk),
        args: (source, { chunk }) => [source, chunk, ...hash(), ...templates()],
        result,
      });
    case "renderWithEntry": {
      const hook = deriveHook(rendering.render, {
        when: (_source: Source, { chunk }: Context) =>
          isOwn(chunk) && compilation.chunkGraph.getNumberOfEntryModules(chunk) > 0,
        args: (source, { chunk }) => [source, chunk, ...hash()],
        result,
      });
      return preparing(hook, () => returnEntryExports(compilation));
    }
    default:
      return undefined;
  }
}

interface Entry {
  render: Fn;
}
