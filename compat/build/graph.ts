import { isFolder } from "../../support/file-queries";
import { oncePer } from "../../support/memoize";
import { detectHost } from "../bundler/detect";
import { TAP_NAME } from "../bundler/listen";
import { filesOf } from "../bundler/module-files";
import { blame } from "../bundler/problems";
import type { Chunk, Compilation, Module } from "../bundler/shapes";
import { routeFor } from "../routes/route-for";

/** A module as its author wrote it: concatenated modules are listed one by one, and the bundler's runtime is not. */
export interface ModuleInfo {
  /** Unique within a build. Its format is the bundler's. */
  readonly identifier: string;
  /** The absolute path it was loaded from, with any `?query`; `undefined` for a generated module. */
  readonly resource: string | undefined;
  /** Absolute paths of the files it was built from: its own, and those its loaders declared. */
  readonly files: string[];
}

/** A chunk of the build. `files` and `modules` are read afresh each time. */
export interface ChunkInfo {
  readonly id: string | number | undefined;
  readonly name: string | undefined;
  /** Whether an entry point loads it up front. */
  readonly initial: boolean;
  /** The names of its assets, without source maps. */
  readonly files: string[];
  readonly modules: ModuleInfo[];
}

export function chunksOf(compilation: Compilation): ChunkInfo[] {
  return Array.from(compilation.chunks, (chunk) => describeChunk(chunk, compilation));
}

const warnOfGaps = oncePer(({ compiler, warnings }: Compilation): void => {
  const host = detectHost(compiler);
  if (host.name !== "rspack" || !host.satisfies("<1.4")) return;
  const gap = `Rspack ${host.version} does not tell all of a chunk's modules and their files`;
  warnings.push(blame(TAP_NAME, `${gap}, so build.chunks() lists too few. Update to Rspack 1.4 or later.`));
});

function describeChunk(chunk: Chunk, compilation: Compilation): ChunkInfo {
  return {
    id: chunk.id ?? undefined,
    name: chunk.name ?? undefined,
    initial: chunk.canBeInitial?.() ?? chunk.isInitial(),
    get files() {
      return [...chunk.files].filter((file) => !/\.map(\?|$)/.test(file));
    },
    get modules() {
      warnOfGaps(compilation);
      return [...routeFor(compilation.compiler).modulesOf(chunk, compilation)]
        .flatMap((module) => module.modules ?? [module])
        .filter((module) => module.type !== "runtime")
        .map((module) => describeModule(module, compilation));
    },
  };
}

function describeModule(module: Module, { moduleGraph }: Compilation): ModuleInfo {
  // An extracted stylesheet is a bare module. Its loaders ran for the script module that it was taken out of.
  const stylesheet = (!module.resource && module.type?.startsWith("css/") && module.nameForCondition?.()) || undefined;
  return {
    identifier: module.identifier(),
    resource: module.resource ?? stylesheet,
    get files() {
      const loaded = (stylesheet && (moduleGraph ? moduleGraph.getIssuer(module) : module.issuer)) || module;
      const files = new Set([...(stylesheet ? [stylesheet] : []), ...filesOf(loaded)]);
      // Some loaders pass on every folder that a resolver looked at.
      return [...files].filter((file) => file === module.resource || !isFolder(file));
    },
  };
}
