// Copying plugins of the `emit` era add a file only to the builds in which it changed, and nothing says whether a
// missing one is unchanged or gone. They do have their sources watched, so a copy counts while its source exists.
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "fs";
import { basename, join, sep } from "path";
import { isFolder, orNothing } from "../file-queries";

/** The files that one build had watched. They are listed when first needed. */
export class WatchedFiles {
  private byName?: Map<string, string[]>;
  private bySize?: Map<number | undefined, string[]>;

  constructor(
    private readonly files: string[],
    private readonly folders: string[],
    private readonly outputDir: string,
  ) {}

  named(name: string): string[] {
    return (this.byName ??= groupBy(this.list(), (file) => basename(file))).get(name) ?? [];
  }

  sized(size: number): string[] {
    return (this.bySize ??= groupBy(this.list(), (file) => orNothing(() => statSync(file).size))).get(size) ?? [];
  }

  private list(): string[] {
    const visited = new Set([orNothing(() => realpathSync(this.outputDir))]);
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

/** Where an asset that was added during `emit` may have been copied from. */
export class Origin {
  private sources?: string[];

  constructor(
    private readonly watched: WatchedFiles,
    private readonly path: string,
  ) {}

  /** Of the watched files with the copy's name, those whose folders agree with it the most. */
  findByName(): string[] {
    if (this.sources) return this.sources;
    const namesakes = this.watched.named(basename(this.path));
    const best = namesakes.reduce((most, file) => Math.max(most, sharedEnding(file, this.path)), 0);
    return (this.sources = namesakes.filter((file) => sharedEnding(file, this.path) === best));
  }

  /** `content` finds the source of a copy with a name of its own, unless the name has a hash and is outdated. */
  exists(content: () => Buffer): boolean {
    const namesakes = this.findByName();
    if (namesakes.length > 0) return namesakes.some((file) => existsSync(file));
    const bytes = content();
    return bytes.length > 0 && this.watched.sized(bytes.length).some((file) => hasContent(file, bytes));
  }
}

export const hasContent = (file: string, bytes: Buffer): boolean =>
  orNothing(() => readFileSync(file).equals(bytes)) ?? false;

function sharedEnding(one: string, other: string): number {
  const [a, b] = [one, other].map((path) => path.split(sep).reverse());
  const firstDifference = a.findIndex((segment, index) => segment !== b[index]);
  return firstDifference < 0 ? a.length : firstDifference;
}

function groupBy<Key>(files: string[], keyOf: (file: string) => Key): Map<Key, string[]> {
  const groups = new Map<Key, string[]>();
  for (const file of files) {
    const key = keyOf(file);
    if (!groups.get(key)?.push(file)) groups.set(key, [file]);
  }
  return groups;
}
