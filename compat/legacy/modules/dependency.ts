import { compilationOf, compilationsOf } from "../graph/compilations";
import type { Members } from "../scope/fit";
import { method, property } from "../scope/fit";
import type { Scope } from "../scope/scope";
import type { Block, ChunkGroup, Compilation, Dependency, Module } from "../shapes";
import { hasDependencies } from "./module";

/** The compilations whose dependencies have all been resolved. */
export const resolved = new WeakSet<Compilation>();

function parentOf(dependency: Dependency, scope: Scope): Module | undefined {
  return compilationsOf(scope)[0]?.moduleGraph.getParentModule(dependency) ?? undefined;
}

/** getModule() remembers a miss, and so would hide a dependency that is resolved after it was asked. */
function targetSoFar(
  dependency: Dependency,
  parent: Module | undefined,
  { moduleGraph, entries }: Compilation,
): Module | null {
  if (parent)
    return (
      [...moduleGraph.getOutgoingConnections(parent)].find((each) => each.dependency === dependency)?.module ?? null
    );
  const isEntry = [...entries.values()].some(({ dependencies }) => dependencies.includes(dependency));
  return isEntry ? moduleGraph.getModule(dependency) : null;
}

function targetOf(dependency: Dependency, scope: Scope): Module | null {
  const parent = parentOf(dependency, scope);
  for (const compilation of parent ? [compilationOf(parent, scope)] : compilationsOf(scope)) {
    const target = resolved.has(compilation)
      ? compilation.moduleGraph.getModule(dependency)
      : targetSoFar(dependency, parent, compilation);
    // To webpack 5 a use of `module.exports` is a dependency on the module itself, which reads as a cycle.
    if (target) return target === parent && !dependency.request ? null : target;
  }
  return null;
}

export const DEPENDENCY: Members<Dependency> = {
  module: property(targetOf, (dependency, module: Module | null, scope) => {
    if (module) compilationOf(module, scope).moduleGraph.updateModule(dependency, module);
  }),
  originModule: property(parentOf),
  block: property((dependency, scope) => {
    const block = compilationsOf(scope)[0]?.moduleGraph.getParentBlock(dependency);
    return block === parentOf(dependency, scope) ? undefined : block;
  }),
  getReference: method((dependency, scope) => () => {
    const module = targetOf(dependency, scope);
    return module && { module, importedNames: true, weak: Boolean((dependency as { weak?: boolean }).weak) };
  }),
};

const rootOf = (block: Block): Module => (block.parent ? rootOf(block.parent) : (block as Module));

const groupOf = (block: Block, scope: Scope): ChunkGroup | undefined =>
  compilationOf(rootOf(block), scope).chunkGraph.getBlockChunkGroup(block);

export const BLOCK: Members<Block> = {
  chunkGroup: property(groupOf),
  chunks: property((block, scope) => groupOf(block, scope)?.chunks),
  module: property(rootOf),
  variables: property(() => []),
  hasDependencies: method((block) => hasDependencies.bind(undefined, block)),
};
