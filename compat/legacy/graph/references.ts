// `dependencyReference` let a plugin say which exports an import uses.
import { refusal } from "../core/refuse";
import type { Scope } from "../core/scope";
import { peek } from "../core/scope";
import type { CallableHook } from "../events/derived-hook";
import { deriveHook } from "../events/derived-hook";
import type { Compilation, Dependency, Module } from "../shapes";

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

export function dependencyReferenceHook(compilation: Compilation, scope: Scope): CallableHook | undefined {
  const { hooks, moduleGraph } = compilation;
  if (!hooks.dependencyReferencedExports) return undefined;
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
