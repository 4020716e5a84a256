// webpack 4 kept a module's id, issuer and chunks on the module. webpack 5 keeps them in a compilation's graphs,
// so the first step in restoring them is to find that compilation.
import type { Compiler as AnyCompiler } from "../../bundler/shapes";
import { generationOf, rootOf } from "../generation";
import type { Scope } from "../scope/scope";
import type { Compilation, Compiler, Module } from "../shapes";

/** The current build's compilation and its children. Replaced with each build, so that none outlives its successor. */
const current = new WeakMap<AnyCompiler, Compilation[]>();

export function noteCompilation(compilation: Compilation): void {
  const root = rootOf(compilation.compiler);
  if (compilation.compiler === root || !current.has(root)) current.set(root, []);
  current.get(root)?.push(compilation);
}

const currentOf = (compiler: AnyCompiler): Compilation[] => current.get(rootOf(compiler as Compiler)) ?? [];

export function compilationsOf({ compilers }: Scope): Compilation[] {
  return compilers.length === 1 ? currentOf(compilers[0]) : compilers.flatMap(currentOf);
}

export function compilationOf(module: Module | undefined, scope: Scope): Compilation {
  const all = compilationsOf(scope);
  if (all.length <= 1 || !module || generationOf(all[0].compiler) === "webpack4") return all[0];
  return (
    all.find(({ modules }) => modules.has(module)) ??
    // The root of a concatenated module has left the set.
    all.find((compilation) => compilation.getModule?.(module) === module) ??
    all[0]
  );
}

export const isRuntimeModule = (module: Module): boolean => module.type === "runtime";
