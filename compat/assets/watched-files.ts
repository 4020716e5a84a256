import { readdirSync, realpathSync, statSync } from "fs";
import { basename, join } from "path";
import { isFolder, orNothing } from "../../support/file-queries";
import { oncePer } from "../../support/memoize";
import type { Compilation } from "../bundler/shapes";

/** The files that one build had watched. They are listed when first needed, and never lead to the compilation. */
export class WatchedFiles {
  private byName?: Map<string, string[]>;
  private bySize?: Map<number | undefined, string[]>;

  constructor(
    private readonly files: string[],
    private readonly folders: string[],
    private readonly outputDirs: string[],
  ) {}

  named(name: string): string[] {
    return (this.byName ??= groupBy(this.list(), (file) => basename(file))).get(name) ?? [];
  }

  sized(size: number): string[] {
    return (this.bySize ??= groupBy(this.list(), (file) => orNothing(() => statSync(file).size))).get(size) ?? [];
  }

  private list(): string[] {
    const visited = new Set([undefined, ...this.outputDirs.map((dir) => orNothing(() => realpathSync(dir)))]);
    const walk = (folder: string): string[] => {
      const real = orNothing(() => realpathSync(folder));
      if (visited.has(real)) return [];
      visited.add(real);
      return (orNothing(() => readdirSync(folder, { withFileTypes: true })) ?? []).flatMap((entry) => {
        const path = join(folder, entry.name);
        // A plugin that watches the whole project must not make this list every package.
        if (entry.name === "node_modules" || entry.name === ".git") return [];
        return !entry.isFile() && isFolder(path) ? walk(path) : path;
      });
    };
    return [...this.files, ...this.folders.flatMap(walk)];
  }
}

/** Ask after `afterEmit`, in which the plugins name the files that they copy from. */
export const watchedFilesOf = oncePer(({ compiler, fileDependencies, contextDependencies }: Compilation) => {
  // With a hash in the path, the folder above it holds the output of every build.
  const outputDirs = [compiler.outputPath, compiler.options.output?.path].flatMap(
    (path) => path?.replace(/[^\\/]*\[\w*hash.*/s, "") ?? [],
  );
  return new WatchedFiles([...fileDependencies], [...contextDependencies], outputDirs);
});

function groupBy<Key>(files: string[], keyOf: (file: string) => Key): Map<Key, string[]> {
  const groups = new Map<Key, string[]>();
  for (const file of files) {
    const key = keyOf(file);
    if (!groups.get(key)?.push(file)) groups.set(key, [file]);
  }
  return groups;
}
