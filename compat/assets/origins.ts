// Plugins that work in `emit` add a file only to the builds in which it changed, and nothing says whether a missing one
// is unchanged or gone. This is the one place that decides, for the assets that are put back and for the output's list.
import { existsSync, readFileSync } from "fs";
import { basename, sep } from "path";
import { orNothing } from "../../support/file-queries";
import type { WatchedFiles } from "./watched-files";

/** "orphaned" is a copy whose source is gone. Should that return unchanged, the plugin will not say so. */
export type Fate = "unchanged" | "orphaned" | "gone";

/** A build that has left an asset out. */
export interface LaterBuild {
  /** Whether the asset's plugin has made a page in it. */
  hasNewPage: boolean;
  /** The paths of the assets that may have come in its place. */
  newcomers: string[];
}

/** Where an asset that was added during `emit` came from: an HTML plugin, or one of the files that were watched. */
export class Origin {
  private sources?: string[];

  constructor(
    private readonly watched: WatchedFiles,
    private readonly path: string,
    readonly isPage: boolean,
  ) {}

  /** A page counts until its plugin makes another, and a copy while its source exists. */
  fateIn({ hasNewPage, newcomers }: LaterBuild, content: () => Buffer): Fate {
    if (this.isPage) return hasNewPage ? "gone" : "unchanged";
    if (!this.hasSource(content)) return this.findByName().length > 0 ? "orphaned" : "gone";
    return this.isReplacedBy(newcomers, content) ? "gone" : "unchanged";
  }

  /** Of the watched files with the copy's name, those whose folders agree with it the most. */
  findByName(): string[] {
    return (this.sources ??= sourcesOf(this.path, this.watched));
  }

  /** `content` finds the source of a copy with a name of its own, unless the name has a hash and is outdated. */
  hasSource(content: () => Buffer): boolean {
    const namesakes = this.findByName();
    if (namesakes.length > 0) return namesakes.some((file) => existsSync(file));
    const bytes = content();
    return bytes.length > 0 && this.watched.sized(bytes.length).some((file) => hasContent(file, bytes));
  }

  /** A copy with a hash in its folder or query comes under a new name when its source changes. */
  private isReplacedBy(newcomers: string[], content: () => Buffer): boolean {
    const sources = this.findByName();
    const [source] = sources;
    const isSuccessor = (path: string): boolean =>
      basename(path) === basename(source) && sourcesOf(path, this.watched).includes(source);
    return sources.length === 1 && newcomers.some(isSuccessor) && !hasContent(source, content());
  }
}

function sourcesOf(path: string, watched: WatchedFiles): string[] {
  const namesakes = watched.named(basename(path));
  const best = namesakes.reduce((most, file) => Math.max(most, sharedEnding(file, path)), 0);
  return namesakes.filter((file) => sharedEnding(file, path) === best);
}

const hasContent = (file: string, bytes: Buffer): boolean => orNothing(() => readFileSync(file).equals(bytes)) ?? false;

function sharedEnding(one: string, other: string): number {
  const [a, b] = [one, other].map((path) => path.split(sep).reverse());
  const firstDifference = a.findIndex((segment, index) => segment !== b[index]);
  return firstDifference < 0 ? a.length : firstDifference;
}
