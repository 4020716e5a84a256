// Plugins that work in `emit` leave an unchanged file out of a rebuild. What the handlers did about it would go with
// it: an error, a new name, a file made from it. So such a file is kept as it came, and put back in its plugin's turn.
import { listenAfterBuild } from "../bundler/listen";
import type { Compilation, Compiler, Handler } from "../bundler/shapes";
import { trackPageMakers } from "../html/page-makers";
import type { KeptAsset, Shelf } from "./kept-asset";
import type { AssetPipeline } from "./pipeline";
import type { AssetStore } from "./store";

interface Arrival {
  handler: Handler;
  name: string;
  read: () => string | Buffer;
  /** Set if it was put back. */
  kept?: KeptAsset;
  /** Whether `transform` changed it, or made or said anything in the call that was about it. */
  matters?: boolean;
  hasFailed?: boolean;
}

const load = (): typeof import("./kept-asset") => require("./kept-asset") as typeof import("./kept-asset");

/** The `emit` of one compilation. */
export class EmitRound {
  private readonly known: Set<string>;
  private readonly arrivals: Arrival[] = [];
  private readonly handlers: Handler[] = [];
  private doAllMatter = false;

  constructor(
    private readonly compilation: Compilation,
    private readonly pipeline: AssetPipeline,
    private readonly shelves: WeakMap<Handler, Shelf>,
  ) {
    this.known = new Set(pipeline.store.names());
  }

  /** Transforms what a handler has added, and what it has left out. */
  async after(handler: Handler): Promise<void> {
    const { store } = this.pipeline;
    const names = store.names();
    const arrivals = names.filter((name) => !this.known.has(name)).flatMap((name) => arrive(store, handler, name));
    const added = arrivals.map(({ name }) => name);
    for (const kept of this.shelves.get(handler)?.values() ?? []) {
      if (store.get(kept.name) || !kept.isLeftOut(added)) continue;
      store.set(kept.name, kept.source(this.compilation.compiler));
      names.push(kept.name);
      arrivals.push(...arrive(store, handler, kept.name, kept));
    }
    this.handlers.push(handler);

    const { written, hasFailed, concernsAll } = await this.observe(() => this.pipeline.transformLateAssets(names));
    for (const arrival of arrivals) {
      this.known.add(arrival.name);
      this.arrivals.push(Object.assign(arrival, { hasFailed, matters: concernsAll || written.has(arrival.name) }));
    }
  }

  /** For work that is about all assets at once. */
  async finish(work: () => Promise<void>): Promise<void> {
    const { written, concernsAll } = await this.observe(work);
    this.doAllMatter ||= concernsAll || written.size > 0;
  }

  /** For a build whose files are not written. */
  keepAll(): void {
    this.doAllMatter = true;
  }

  /** After `afterEmit`, in which the plugins name the files that they copy from. */
  shelve(makers: Map<string, object>): void {
    for (const handler of this.handlers) {
      const shelf = this.shelves.get(handler);
      for (const [name, kept] of shelf ?? []) if (!kept.mayReturn) shelf?.delete(name);
    }
    for (const { handler, name, read, kept, matters, hasFailed = false } of this.arrivals) {
      const shelf = this.shelves.get(handler) ?? new Map<string, KeptAsset>();
      shelf.delete(name);
      if (!matters && !this.doAllMatter) continue;
      const asset = kept ?? new (load().KeptAsset)(this.compilation, name, read(), makers.has(name));
      this.shelves.set(handler, shelf.set(name, asset.note(hasFailed)));
    }
  }

  private async observe(
    work: () => Promise<void>,
  ): Promise<{ written: Set<string>; hasFailed: boolean; concernsAll: boolean }> {
    const { compilation, pipeline } = this;
    const [errors, warnings] = [compilation.errors.length, compilation.warnings.length];
    const { written, hasListChanged } = await pipeline.noteChanges(work);
    for (const name of written) this.known.add(name);
    const hasFailed = compilation.errors.length > errors;
    return { written, hasFailed, concernsAll: hasListChanged || hasFailed || compilation.warnings.length > warnings };
  }
}

function arrive(store: AssetStore, handler: Handler, name: string, kept?: KeptAsset): Arrival[] {
  const source = store.get(name);
  // Bound now, since old plugins edit an asset by overwriting this method.
  return typeof source?.source === "function" ? [{ handler, name, kept, read: source.source.bind(source) }] : [];
}

/** Returns a function to call as each `emit` starts. */
export function trackUnchangedAssets(
  compiler: Compiler,
): (compilation: Compilation, pipeline: AssetPipeline) => EmitRound {
  const shelves = new WeakMap<Handler, Shelf>();
  const makersOf = trackPageMakers(compiler);
  let open: { round: EmitRound; compilation: Compilation } | undefined;
  const shelve = (): void => {
    const ended = open;
    open = undefined;
    ended?.round.shelve(makersOf(ended.compilation));
  };
  listenAfterBuild(compiler, shelve);
  return (compilation, pipeline) =>
    (open = { compilation, round: new EmitRound(compilation, pipeline, shelves) }).round;
}
