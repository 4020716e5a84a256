import { readFileSync } from "fs";
import { orNothing } from "../../support/file-queries";
import { TAP_NAME } from "../bundler/listen";
import type { Hook } from "../bundler/shapes";
import type { Compilation, Examined, Module, Parser } from "./shapes";

type Factories = { normalModuleFactory: { hooks: { parser: { for(type: string): Hook } } } };

export const LAST = { name: TAP_NAME, stage: Infinity };

/** Call once webpack has filled in its defaults. */
export function isForBrowsers({ compiler: { options } }: Examined): boolean {
  const { externalsPresets: presets, target } = options;
  if (!presets) return target === "web" || target === "webworker";
  return Boolean(presets.web) && !presets.node && !presets.electron && !presets.nwjs;
}

export function onParser({ compiler }: Examined, fn: (parser: Parser, options?: { node?: unknown }) => void): void {
  compiler.hooks.compilation.tap(TAP_NAME, (compilation: Compilation, { normalModuleFactory }: Factories) => {
    // What a child compiler builds is often run in Node, as a page's template is.
    if (compilation.compiler !== compiler) return;
    for (const type of ["javascript/auto", "javascript/dynamic", "javascript/esm"]) {
      normalModuleFactory.hooks.parser.for(type).tap(TAP_NAME, fn);
    }
  });
}

/** Gives `fn` the modules that will be in a chunk, after tree shaking and before any are concatenated. */
export function onBundledModules({ compiler }: Examined, fn: (modules: Module[]) => void): void {
  compiler.hooks.thisCompilation.tap(TAP_NAME, (compilation: Compilation) => {
    compilation.hooks.afterOptimizeChunks.tap(LAST, () => {
      const { chunkGraph } = compilation;
      const chunksOf = (module: Module): number =>
        chunkGraph ? chunkGraph.getNumberOfModuleChunks(module) : module.getNumberOfChunks();
      fn([...compilation.modules].filter((module) => chunksOf(module) > 0));
    });
  });
}

export const codeOf = (module: Module): string => String(orNothing(() => module.originalSource?.()?.source()) ?? "");

/** webpack's line is one in what the loaders made of the file, so the file itself has the last word. */
export function placeOf(module: Module, text: RegExp, likelyLine = 0): { file?: string; line?: number } {
  const file = module.resource?.replace(/\?[^/\\]*$/, "");
  const lines = (file && orNothing(() => readFileSync(file, "utf8").split("\n"))) || [];
  const isUse = (line = ""): boolean => text.test(line) && !/^\s*(\/\/|\/?\*)/.test(line);
  return { file, line: isUse(lines[likelyLine - 1]) ? likelyLine : lines.findIndex((line) => isUse(line)) + 1 };
}
