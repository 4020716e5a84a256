// What one build handed to the file system. webpack 5 drops each asset's content as it writes it, and does not
// announce the files that it finds unchanged, so this is gathered from several events.
import { listen, listenAsync, TAP_NAME } from "../../bundler/listen";
import type { AssetTable, Source } from "../../bundler/shapes";
import { trackHotUpdates, withoutHotUpdates } from "./hot-updates";
import type { WritingCompiler, WrittenCompilation } from "./shapes";

export interface EmittedAsset {
  name: string;
  /** Whether a plugin added it during `emit`. */
  isLate: boolean;
  /** Whether the bundler passed it over as being what it wrote before. */
  isRepeat: boolean;
  /** The bytes that were written, or else the asset itself, unread. */
  content(): Buffer | Source;
}

export interface EmissionListener {
  writing(): void;
  written(compilation: WrittenCompilation, assets: EmittedAsset[]): void;
}

export function onEmission(compiler: WritingCompiler, listener: EmissionListener): void {
  const announcesWrites = Boolean(compiler.hooks?.assetEmitted);
  // With this option, webpack 4.29 to 4.38 drops each content and says nothing of what it wrote.
  const writesUnseen = (): boolean => !announcesWrites && Boolean(compiler.options.output.futureEmitAssets);
  trackHotUpdates(compiler);
  let early = new Set<string>();
  let bytes = new Map<string, Buffer>();
  let sources: AssetTable = {};

  listenFirst(compiler, "emit", (compilation) => {
    early = new Set(Object.keys(compilation.assets));
    listener.writing();
  });
  const keepSources = (compilation: WrittenCompilation): void => {
    bytes = new Map();
    if (compilation.comparedForEmitAssets || writesUnseen()) sources = { ...compilation.assets };
  };
  compiler.hooks?.emit?.tap({ name: TAP_NAME, stage: Infinity }, keepSources);
  listen(compiler, "assetEmitted", (name: string, written: Buffer | { content: Buffer }) => {
    bytes.set(name, Buffer.isBuffer(written) ? written : written.content);
  });

  listenFirst(compiler, "afterEmit", (compilation) => {
    const [writtenBytes, keptSources] = [bytes, sources];
    [bytes, sources] = [new Map<string, Buffer>(), {}];
    const sourceOf = (name: string): Source & { emitted?: boolean } => keptSources[name] ?? compilation.assets[name];
    // Rspack 1.0 announces a file without its query.
    const announced = (name: string): string => (writtenBytes.has(name) ? name : name.split("?")[0]);
    const wasWritten = (name: string): boolean =>
      announcesWrites ? writtenBytes.has(announced(name)) : writesUnseen() || !!sourceOf(name).emitted;
    const assets = withoutHotUpdates(compilation, Object.keys(compilation.assets)).map((name) => ({
      name,
      isLate: !early.has(name),
      isRepeat: !wasWritten(name) && !compilation.comparedForEmitAssets?.has(name),
      content: () => writtenBytes.get(announced(name)) ?? sourceOf(name),
    }));
    listener.written(compilation, assets);
  });
}

function listenFirst(
  compiler: WritingCompiler,
  hook: "emit" | "afterEmit",
  fn: (compilation: WrittenCompilation) => void,
): void {
  if (compiler.hooks) return listen(compiler, hook, fn, { name: TAP_NAME, stage: -Infinity });
  listenAsync(compiler, hook, (compilation: WrittenCompilation) => Promise.resolve(compilation).then(fn));
  const handlers = compiler._plugins?.[hook === "emit" ? hook : "after-emit"];
  handlers?.unshift(...handlers.splice(-1));
}
