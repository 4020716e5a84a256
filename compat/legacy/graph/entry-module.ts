// For an entry of several files webpack 4 made one MultiModule. webpack 5 has an entry module for each file.
import { generationOf } from "../generation";
import { fitModuleClass } from "../modules/classes";
import type { Chunk, Compilation, Dependency, Module } from "../shapes";

const multiModules = new WeakMap<Dependency[], MultiModule>();
let lastIndex = 0;

export class MultiModule {
  readonly blocks = [];
  readonly reasons = [];
  readonly issuer = null;
  readonly buildMeta = { providedExports: true };
  readonly buildInfo = {};
  /** Plugins key tables on these, so they must differ from every real module's. */
  readonly index = --lastIndex;
  readonly debugId = lastIndex;

  constructor(
    readonly name: string,
    readonly dependencies: Dependency[],
    private readonly last: () => { id?: unknown } | null,
  ) {}

  /** The last file is the one whose exports the entry has. */
  get id(): unknown {
    return this.last()?.id;
  }

  identifier(): string {
    return `multi ${this.dependencies.map(({ request }) => request).join(" ")}`;
  }

  readableIdentifier(): string {
    return this.identifier();
  }

  size(): number {
    return 16 + this.dependencies.length * 12;
  }
}

export function moduleOfEntry(name: string, compilation: Compilation): Module | MultiModule | null {
  const dependencies = compilation.entries.get(name)?.dependencies ?? [];
  const { moduleGraph } = compilation;
  const last = (): Module | null => moduleGraph.getModule(dependencies[dependencies.length - 1]);
  if (dependencies.length <= 1) return dependencies.length === 1 ? last() : null;
  if (!multiModules.has(dependencies))
    multiModules.set(dependencies, new MultiModule(name, dependencies, last as () => object));
  return multiModules.get(dependencies) ?? null;
}

export function entryModuleOf(chunk: Chunk, compilation: Compilation): Module | MultiModule | undefined {
  const modules = [...compilation.chunkGraph.getChunkEntryModulesIterable(chunk)];
  for (const module of modules) fitModuleClass(module, generationOf(compilation.compiler));
  const several = modules.length > 1 && chunk.name ? moduleOfEntry(chunk.name, compilation) : undefined;
  return several ?? modules[modules.length - 1];
}
