import { oncePer } from "../../../support/memoize";
import { watchedFilesOf } from "../../assets/watched-files";
import { listen, listenAfterBuild } from "../../bundler/listen";
import type { Compiler } from "../../bundler/shapes";
import { disableCopiedCaches } from "../../html/copied-options";
import { trackPageMakers } from "../../html/page-makers";
import { onFailed } from "../finish";
import { trackWatching } from "../start";
import { Destination, findDestination } from "./destination";
import type { EmittedAsset } from "./emission";
import { onEmission } from "./emission";
import type { Ledger } from "./ledger";
import { nextLedger } from "./ledger";
import type { OutputFile } from "./output-file";
import { createFile } from "./output-file";
import type { WritingCompiler, WrittenCompilation } from "./shapes";

/** All that a compiler's builds have produced and not dropped again, without hot updates. */
export interface Output {
  /** The absolute output folder, with its placeholders filled in. */
  readonly dir: string;
  /** Whether the files are somewhere other than on disk, as under a dev server. */
  readonly inMemory: boolean;
  readonly files: readonly OutputFile[];
}

interface Written {
  compilation: WrittenCompilation;
  assets: EmittedAsset[];
  destination: Destination;
  /** By path, before any other plugin's `afterEmit`. */
  stamps: Map<string, string | undefined>;
}

/** How often each `output.path` was written to, by any compiler. Not every file system keeps exact times. */
const writeCounts = new Map<string, number>();

class OutputTracker {
  /** How many builds have been written. */
  builds = 0;
  private ledger: Ledger = new Map();
  private destination?: Destination;
  /** Waits for the other plugins' `afterEmit`, in which they name the files to watch. */
  private unentered?: Written;
  private hasAdoptedEdits = true;
  private readonly makersOf: ReturnType<typeof trackPageMakers>;
  private readonly isWatching: () => boolean;

  constructor(private readonly compiler: WritingCompiler) {
    this.makersOf = trackPageMakers(compiler);
    // Those HTML plugins leave the favicon out beside a cached page, and it would pass for removed.
    disableCopiedCaches(compiler);
    this.isWatching = trackWatching(compiler);
    onEmission(compiler, {
      writing: () => writeCounts.set(compiler.outputPath, (writeCounts.get(compiler.outputPath) ?? 0) + 1),
      written: (compilation, assets) => this.noteWritten(compilation, assets),
    });
    listenAfterBuild(compiler, () => this.enter());
    // For a build whose output nobody asks for. Its files may still be part of the next one's.
    const catchUp = (): void => void (this.hasAdoptedEdits || this.adoptEdits());
    onFailed(compiler, () => Promise.resolve(catchUp()));
    listen(compiler, "compile", catchUp);
  }

  /** Plugins edit files once they are written. What has changed up to now is taken for their work. */
  adoptEdits(): void {
    this.enter();
    this.hasAdoptedEdits = true;
    const { destination } = this;
    if (!destination) return;
    for (const [path, entry] of this.ledger) {
      const stamp = destination.stampOf(path);
      if (entry.isOverwritten || stamp === entry.stamp) continue;
      entry.edited = destination.read(path) ?? entry.edited;
      entry.stamp = stamp;
    }
  }

  current(): Output {
    this.enter();
    const { outputPath } = this.compiler;
    const destination = this.destination ?? new Destination(this.compiler, outputPath);
    const place = { destination, isDisk: destination.isDisk(), isCurrent: untilNextWrite(outputPath) };
    const files = [...this.ledger].flatMap(([path, entry]) => {
      entry.isWithdrawn ??= entry.stamp === undefined && destination.lacks(path);
      return entry.isWithdrawn || entry.isOrphan ? [] : createFile(path, entry, place);
    });
    return { dir: destination.dir, inMemory: !place.isDisk && !destination.isCopiedToDisk(files), files };
  }

  private noteWritten(compilation: WrittenCompilation, assets: EmittedAsset[]): void {
    const destination = findDestination(this.compiler, compilation, assets[0]?.name);
    const paths = new Set([...this.ledger.keys(), ...assets.map(({ name }) => destination.pathOf(name))]);
    const stamps = new Map(Array.from(paths, (path) => [path, destination.stampOf(path)]));
    this.unentered = { compilation, assets, destination, stamps };
    this.hasAdoptedEdits = false;
    this.builds++;
  }

  private enter(): void {
    if (!this.unentered) return;
    const { compilation, assets, destination, stamps } = this.unentered;
    this.unentered = undefined;
    const previous: Ledger = destination.dir === this.destination?.dir ? this.ledger : new Map<string, never>();
    this.destination = destination;
    this.ledger = nextLedger(previous, {
      destination,
      assets,
      makers: this.makersOf(compilation),
      watched: () => watchedFilesOf(compilation),
      isWatching: this.isWatching(),
    });
    for (const [path, entry] of this.ledger) {
      if (entry === previous.get(path)) entry.isOverwritten = entry.stamp !== stamps.get(path);
      else entry.stamp = stamps.get(path);
    }
  }
}

function untilNextWrite(outputPath: string): () => boolean {
  const count = writeCounts.get(outputPath);
  return () => writeCounts.get(outputPath) === count;
}

const trackerOf = oncePer((compiler: Compiler) => new OutputTracker(compiler as WritingCompiler));

/** Starts keeping track, and returns a function that gives the output. Its first call after a build fixes the content. */
export function trackOutput(compiler: Compiler): () => Output {
  const tracker = trackerOf(compiler);
  let seen = 0;
  return () => {
    if (seen !== tracker.builds) tracker.adoptEdits();
    seen = tracker.builds;
    return tracker.current();
  };
}
