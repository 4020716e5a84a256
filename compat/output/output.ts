import { relative, sep } from "path";
import { listen } from "../listen";
import { oncePer } from "../memoize";
import type { Compiler } from "../shapes";
import { trackWatching } from "../start";
import { Destination, findDestination } from "./destination";
import type { EmittedAsset } from "./emission";
import { onEmission } from "./emission";
import type { Content, Ledger } from "./ledger";
import { nextLedger, toBytes } from "./ledger";
import { WatchedFiles } from "./origins";
import { trackPageMakers } from "./page-makers";
import type { WritingCompiler, WrittenCompilation } from "./shapes";

/** A file of the output. It keeps its content when a later build overwrites it. */
export interface OutputFile {
  /** Relative to the output folder, with forward slashes and no `?query`. */
  readonly name: string;
  /** Absolute. */
  readonly path: string;
  /** In bytes. */
  readonly size: number;
  /** Whether it has an HTML extension or was made by an HTML plugin. */
  readonly isPage: boolean;
  /** A copy of the content. */
  read(): Buffer;
}

/** All that a compiler's builds have produced and not dropped again, without hot updates. */
export interface Output {
  /** The absolute output folder, with its placeholders filled in. */
  readonly dir: string;
  /** Whether the files are somewhere other than on disk, as under a dev server. */
  readonly inMemory: boolean;
  readonly files: readonly OutputFile[];
}

const PAGE = /\.[sx]?html?$/i;

/** How often each `output.path` was written to, by any compiler. */
const writeCounts = new Map<string, number>();

class OutputTracker {
  private ledger: Ledger = new Map();
  private destination?: Destination;
  /** Waits for the other plugins' `afterEmit`, in which they name the files to watch. */
  private unentered?: { compilation: WrittenCompilation; assets: EmittedAsset[] };
  private readonly makersOf: ReturnType<typeof trackPageMakers>;
  private readonly isWatching: () => boolean;

  constructor(private readonly compiler: WritingCompiler) {
    this.makersOf = trackPageMakers(compiler);
    this.isWatching = trackWatching(compiler);
    onEmission(compiler, {
      writing: () => writeCounts.set(compiler.outputPath, (writeCounts.get(compiler.outputPath) ?? 0) + 1),
      written: (compilation, assets) => (this.unentered = { compilation, assets }),
    });
    // A build that is invalidated midway has no `done`.
    for (const hook of ["done", "compile"]) listen(compiler, hook, () => this.enter());
  }

  current(): Output {
    this.enter();
    const { outputPath } = this.compiler;
    const destination = this.destination ?? new Destination(this.compiler, outputPath);
    const isCurrent = untilNextWrite(outputPath);
    const files = [...this.ledger].flatMap(([path, entry]) => {
      entry.isWithdrawn ??= destination.lacks(path);
      if (entry.isWithdrawn || entry.isOrphan) return [];
      return createFile(path, Boolean(entry.maker) || PAGE.test(path), entry.content, destination, isCurrent);
    });
    return { dir: destination.dir, inMemory: !destination.isOnDisk(files), files };
  }

  private enter(): void {
    if (!this.unentered) return;
    const { compilation, assets } = this.unentered;
    this.unentered = undefined;
    const destination = findDestination(this.compiler, compilation, assets[0]?.name);
    const { dir } = destination;
    const watched = assets.some(({ isLate }) => isLate)
      ? new WatchedFiles([...compilation.fileDependencies], [...compilation.contextDependencies], dir)
      : new WatchedFiles([], [], dir);
    const previous = dir === this.destination?.dir ? this.ledger : new Map<string, never>();
    this.destination = destination;
    this.ledger = nextLedger(previous, {
      destination,
      assets,
      makers: this.makersOf(compilation),
      watched,
      isWatching: this.isWatching(),
    });
  }
}

function untilNextWrite(outputPath: string): () => boolean {
  const count = writeCounts.get(outputPath);
  return () => writeCounts.get(outputPath) === count;
}

/** The file system is asked first, since other plugins edit files once they are written. */
function createFile(
  path: string,
  isPage: boolean,
  content: Content,
  destination: Destination,
  isCurrent: () => boolean,
): OutputFile {
  const latest = (): Buffer => (content = (isCurrent() ? destination.read(path) : undefined) ?? toBytes(content));
  return {
    name: relative(destination.dir, path).split(sep).join("/"),
    path,
    isPage,
    get size() {
      return (isCurrent() ? destination.sizeOf(path) : undefined) ?? latest().length;
    },
    read: () => Buffer.from(latest()),
  };
}

const trackerOf = oncePer((compiler: Compiler) => new OutputTracker(compiler as WritingCompiler));

/** Starts keeping track, and returns a function that gives the output as last written. */
export function trackOutput(compiler: Compiler): () => Output {
  const tracker = trackerOf(compiler);
  return () => tracker.current();
}
