// `dependencyReference` let a plugin say which exports an import uses.
import { oncePer } from "../../../support/memoize";
import { TAP_NAME } from "../../bundler/listen";
import { deriveHook } from "../events/derived-hook";
import { refusal } from "../scope/refuse";
import type { Scope } from "../scope/scope";
import { outside, peek } from "../scope/scope";
import type { Block, CallableHook, Compilation, Dependency, Module } from "../shapes";

/** `true` is all of them, and `false` none. */
type Names = string[] | boolean;
type Paths = (string[] | { name: string[] })[];

interface Reference {
  module: Module | null;
  importedNames: Names;
  weak: boolean;
}

function toNames(paths: Paths): Names {
  const names = paths.map((path) => (Array.isArray(path) ? path : path.name)[0] as string | undefined);
  return names.includes(undefined) || (names.length > 0 && [...new Set(names as string[])]);
}

const toPaths = (names: Names): Paths => (names === true ? [[]] : (names || []).map((name) => [name]));

/** webpack 4 also asked just before it made the chunks, in any mode, which let a plugin name an `import()`'s chunk. */
const askAboutAsyncImports = oncePer((compilation: Compilation): void => {
  const { getDependencyReferencedExports: ask } = compilation as unknown as Record<string, (of: Dependency) => unknown>;
  const visit = ({ blocks }: Block): void => {
    for (const block of blocks) {
      for (const dependency of block.dependencies)
        if (compilation.moduleGraph.getModule(dependency)) ask.call(compilation, dependency);
      visit(block);
    }
  };
  outside(() =>
    compilation.hooks.afterOptimizeDependencies.tap(TAP_NAME, (modules: Set<Module>) => modules.forEach(visit)),
  );
});

export function dependencyReferenceHook(compilation: Compilation, scope: Scope): CallableHook | undefined {
  const { hooks, moduleGraph } = compilation;
  if (!hooks.dependencyReferencedExports) return undefined;
  askAboutAsyncImports(compilation);
  let isRefused = false;
  const referenceOf = (paths: Paths, dependency: Dependency): Reference => ({
    module: peek(() => moduleGraph.getModule(dependency)),
    importedNames: toNames(paths),
    weak: Boolean((dependency as { weak?: boolean }).weak),
  });
  return deriveHook<[Paths, Dependency]>(hooks.dependencyReferencedExports, {
    args: (paths, dependency) => [referenceOf(paths, dependency), dependency, moduleGraph.getParentModule(dependency)],
    result(value, [paths, dependency], [given]) {
      const reference = (value === undefined ? given : value) as Reference | null;
      // The import statement keeps the module in the build, and only the use is dropped.
      if (!reference && dependency.type?.endsWith(" specifier")) return [];
      const before = referenceOf(paths, dependency);
      if (reference?.module !== before.module || Boolean(reference.weak) !== before.weak) {
        const api = "compilation.hooks.dependencyReference to drop or redirect a module";
        // Thrown from here, it would end the process.
        if (!isRefused)
          compilation.errors.push(refusal(scope, api, "moduleGraph.updateModule() or removeConnection()"));
        isRefused = true;
        return paths;
      }
      const isSame = JSON.stringify(reference.importedNames) === JSON.stringify(before.importedNames);
      return isSame ? paths : toPaths(reference.importedNames);
    },
  });
}
