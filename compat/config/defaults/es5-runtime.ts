import { TAP_NAME } from "../../bundler/listen";
import type { Hook, Source } from "../../bundler/shapes";
import { onCompilation, platformOf } from "../helpers";
import type { Behaviour, Build, Data } from "../shapes";

/** Of `output.environment`, these say what the platform has and not which syntax it reads. */
const NOT_SYNTAX = ["document", "modulePreload"];
const WEBPACK_4_TARGET = /^(web|webworker|node|async-node|node-webkit|electron-(main|renderer|preload))$/;
const chosen = new WeakMap<Build, string[]>();

/** Only webpack 5 has these values, so they are the user's own word on syntax. */
export function hasChosenSyntax(target: unknown = "web", output: Data): boolean {
  return Boolean(output.module) || (target !== false && !(typeof target === "string" && WEBPACK_4_TARGET.test(target)));
}

/** By the keys that this webpack has, since its releases keep adding some. */
export function lowerToEs5(environment: Data, kept: string[]): void {
  for (const key of Object.keys(environment)) if (![...kept, ...NOT_SYNTAX].includes(key)) environment[key] = false;
}

export const es5Runtime: Behaviour = {
  id: "es5-runtime",
  afterPlugins(build) {
    const { target, output } = build.options;
    if (!hasChosenSyntax(target, output)) chosen.set(build, Object.keys(output.environment ?? {}));
  },
  afterDefaults(build) {
    const kept = chosen.get(build);
    if (!kept || build.options.output.module) return;
    lowerToEs5(build.options.output.environment as Data, kept);
    keepThis(build);
    build.reliedOn("the runtime", `target: ["${platformOf(build.options)}", "es5"]`);
  },
};

/** webpack 5 counts on arrow functions to carry the script's `this` into its runtime. */
function keepThis(build: Build): void {
  const { output } = build.options;
  const isLibraryOnThis = (output.library as Data | undefined)?.type === "this";
  if (!isLibraryOnThis && !/\bthis\b/.test(output.globalObject as string)) return;
  if (isLibraryOnThis) output.iife = false;
  const rendering = build.load<{ getCompilationHooks(of: object): Record<string, Hook | undefined> }>(
    "JavascriptModulesPlugin",
  );
  const { ConcatSource } = require(
    require.resolve("webpack-sources", { paths: [build.folder] }),
  ) as typeof import("webpack-sources");
  onCompilation(build, (compilation) => {
    const hooks = rendering.getCompilationHooks(compilation);
    hooks.strictRuntimeBailout?.tap(TAP_NAME, () => "the runtime uses this");
    if (!isLibraryOnThis || compilation.outputOptions.iife) return;
    hooks.renderMain?.tap(
      TAP_NAME,
      (source: Source) => new ConcatSource("(function() {\n", source, "\n}).call(this);\n"),
    );
  });
}
