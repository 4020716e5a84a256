import { TAP_NAME } from "../../bundler/listen";
import { onCompilation, reliedOnIf } from "../helpers";
import type { MilderProblem } from "../regrade";
import { regrade } from "../regrade";
import type { Behaviour, Build, Compilation, Data, Module } from "../shapes";

const MILDER_ON_4: MilderProblem[] = [
  {
    message: /^EnvironmentPlugin - \S+ environment variable is undefined/,
    on5: ["errors"],
    on4: "warnings",
    fix: "new webpack.EnvironmentPlugin({ NAME: null }) // with a default",
  },
  {
    message: /^Conflict: Multiple assets emit different content to the same filename \S+/,
    on5: ["errors"],
    on4: "warnings",
    fix: "// Give each asset a name of its own, for example with [contenthash].",
  },
  {
    message: /^DefinePlugin\nConflicting values for '.*'/,
    on5: ["warnings"],
    fix: "optimization: { nodeEnv: false } // or remove the second definition",
  },
  {
    // A member of a namespace that another module exports.
    message: /^export '[^']*'\.'.*' \(imported as '.*'\) was not found in '.*'/,
    on5: ["errors", "warnings"],
    fix: "// Remove the use. It is undefined.",
  },
  {
    message: /^Invalid dependencies have been reported by plugins or loaders/,
    on5: ["warnings"],
    fix: "// Update the loader, so that it gives addDependency() absolute paths.",
  },
];

export const buildProblems: Behaviour = {
  id: "build-problems",
  beforePlugins(build) {
    onCompilation(build, (compilation) => {
      letFirstDefinitionWin(compilation, build);
      acceptNamelessSources(compilation, build);
      // Early for a plugin that stops at an error, and again before webpack decides whether to emit.
      for (const hook of ["finishModules", "afterSeal"]) {
        compilation.hooks[hook].tap({ name: TAP_NAME, stage: -Infinity }, () =>
          regrade(compilation, build, MILDER_ON_4),
        );
      }
      // Once every module's exports are known, and just before webpack asks each dependency for its problems.
      compilation.hooks.finishModules.tap({ name: TAP_NAME, stage: Infinity }, () =>
        acceptUnusedImports(compilation, build),
      );
    });
  },
  afterPlugins(build) {
    const { output, experiments } = build.options;
    // With `clean` this would also let webpack 5 delete files out there.
    if (output.allowOutside !== undefined || output.clean || (experiments as Data).futureDefaults) return;
    output.allowOutside = true;
    reliedOnIf(build, "a file outside output.path", "output: { allowOutside: true }", ({ assets }) =>
      Object.keys(assets).some((name) => name.startsWith("../")),
    );
  },
};

interface DefinitionsHook {
  intercept(interceptor: { register(tap: { fn: (earlier: Data) => Data }): object }): void;
}

/** Where code reads a whole object such as `process.env`, newer releases keep only the last plugin's. */
function letFirstDefinitionWin(compilation: Compilation, build: Build): void {
  const plugin = build.load<{ getCompilationHooks?(of: object): { definitions?: DefinitionsHook } }>("DefinePlugin");
  plugin.getCompilationHooks?.(compilation).definitions?.intercept({
    register: (tap) => ({ ...tap, fn: (earlier: Data) => inFrontOf(earlier, tap.fn({})) }),
  });
}

/** webpack merges them in order, so the last key wins. */
const inFrontOf = (earlier: Data, own: Data): Data => ({
  ...Object.fromEntries(Object.entries(own).filter(([key]) => !(key in earlier))),
  ...earlier,
});

interface MappedModule extends Module {
  useSourceMap?: boolean;
  createSource?: (context: string, content: unknown, map: unknown, ...rest: unknown[]) => unknown;
}

/** Loaders that use magic-string give a map whose source is `null`. */
function acceptNamelessSources(compilation: Compilation, build: Build): void {
  compilation.hooks.buildModule.tap({ name: TAP_NAME, stage: Infinity }, (module: MappedModule) => {
    const { createSource } = Object.getPrototypeOf(module) as MappedModule;
    if (!module.useSourceMap || module.createSource !== createSource || !createSource) return;
    module.createSource = (context, content, map, ...rest) => {
      const { sources } = (map ?? {}) as { sources?: unknown };
      if (Array.isArray(sources) && sources.some((source) => typeof source !== "string")) {
        map = { ...(map as Data), sources: sources.map((source: unknown) => source ?? module.resource) };
        build.reliedOn("a source map with a nameless source", "// Update the loader that makes the map.");
      }
      return createSource.call(module, context, content, map, ...rest);
    };
  });
}

interface ImportDependency {
  unusedSpecifiers?: unknown;
  getErrors(moduleGraph: unknown): Error[] | null | undefined;
  getWarnings(moduleGraph: unknown): Error[] | null | undefined;
}

/** webpack 4 checked an imported name only where it was read, and loaders generate imports that never are. */
function acceptUnusedImports(compilation: Compilation, build: Build): void {
  const { modules, moduleGraph } = compilation as unknown as {
    modules: Set<{ dependencies: ImportDependency[] }>;
    moduleGraph: unknown;
  };
  for (const { dependencies } of modules) {
    for (const dependency of dependencies) {
      if (!dependency.unusedSpecifiers) continue;
      if (!dependency.getWarnings(moduleGraph) && !dependency.getErrors(moduleGraph)) continue;
      dependency.unusedSpecifiers = undefined;
      build.reliedOn(
        "an unused import of a missing export",
        "// Remove the import, or update the loader that adds it.",
      );
    }
  }
}
