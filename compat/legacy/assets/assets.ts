// compilation.assets as a plain table: open to writes at any time, and readable after the files are written.
import { join } from "path";
import { oncePer } from "../../../support/memoize";
import { keepAssetsReachable, withWritableAssets, writableAssets } from "../../assets/seal-guard";
import { TAP_NAME } from "../../bundler/listen";
import type { AssetInfo, AssetTable, Source } from "../../bundler/shapes";
import { generationOf } from "../generation";
import type { Members } from "../scope/fit";
import { around, fit, property } from "../scope/fit";
import { overlay } from "../scope/overlay";
import type { Scope } from "../scope/scope";
import { currentScope, peek } from "../scope/scope";
import { noteUse } from "../scope/uses";
import type { Compilation, Compiler } from "../shapes";
import { adapt, hasOwnSource, modernize, originalOf } from "./old-sources";
import { fitSourceFields } from "./source-fields";

interface Asset {
  name: string;
  source: Source;
  info: AssetInfo;
}

/** Plain data, since a cached source outlives its compilation. */
const emitMarks = new WeakMap<Source, { existsAt?: string; emitted?: boolean }>();
const lastWritten = new WeakMap<Compiler, Set<string>>();

const markOf = oncePer((source: Source) => {
  const mark = {};
  emitMarks.set(source, mark);
  fit(source, {
    existsAt: property(() => emitMarks.get(source)?.existsAt),
    emitted: property(() => emitMarks.get(source)?.emitted),
  });
  return mark;
});

/** Takes the methods that a plugin put on a source off it, and returns them as a source of their own. */
function detachEdit(source: Source): Source {
  const { source: read, size } = source as { source: () => string; size: () => number };
  const hasOwnSize = Object.prototype.hasOwnProperty.call(source, "size");
  for (const overwritten of ["source", "size"]) Reflect.deleteProperty(source, overwritten);
  return {
    source: () => read.call(source),
    size: () => (hasOwnSize ? size.call(source) : Buffer.byteLength(read.call(source))),
  };
}

class OldAssets {
  readonly table: AssetTable;
  /** webpack's own sources that a plugin has held, and whose `source` method it may have overwritten. */
  private readonly handedOut = new Map<Source, Scope>();
  /** webpack 5 swaps each source for its size as it writes it. */
  private written?: AssetTable;
  private writtenBefore?: Set<string>;
  private readonly added = new Set<string>();
  private isSealed = false;
  private lastScope?: Scope;

  constructor(private readonly compilation: Compilation) {
    keepAssetsReachable(compilation);
    compilation.hooks.afterProcessAssets.tap(TAP_NAME, () => void (this.isSealed = true));
    this.table = overlay({
      get: (name) => this.get(name),
      has: (name) => Object.prototype.hasOwnProperty.call(this.real(), name),
      keys: () => Object.keys(this.real()),
      set: (name, source) => this.set(name, source),
      remove: (name) => (this.noteWrite(currentScope()), delete this.real()[name]),
    });
  }

  tableFor(scope: Scope): AssetTable {
    this.lastScope = scope;
    return this.table;
  }

  /** As the last step before the files are written. */
  beforeWriting(): void {
    this.takeOverwrittenSources();
    this.written = { ...this.real() };
    const { compiler } = this.compilation;
    this.writtenBefore = lastWritten.get(compiler);
    lastWritten.set(compiler, new Set(Object.keys(this.written)));
  }

  /** webpack 4 wrote every file in a first build, where webpack 5 skips those that are already on disk. */
  wasEmitted(name: string): boolean {
    const { emittedAssets } = this.compilation;
    return (
      Boolean(this.written?.[name]) && (!emittedAssets || emittedAssets.has(name) || !this.writtenBefore?.has(name))
    );
  }

  afterHandler(): void {
    this.takeOverwrittenSources();
    if (this.added.size === 0) return;
    // webpack 4 minified only the chunks' files, and an added script may be a template that does not parse.
    peek(() => {
      const { chunks, additionalChunkAssets = [], assetsInfo } = this.compilation;
      const ofChunks = new Set([...[...chunks].flatMap(({ files }) => [...files]), ...additionalChunkAssets]);
      for (const name of this.added)
        if (!ofChunks.has(name)) assetsInfo?.set(name, { ...assetsInfo.get(name), minimized: true });
    });
    this.added.clear();
  }

  /** webpack 5 reads a source's buffer, and keeps the source for the next build. So the edit moves to a new one. */
  private takeOverwrittenSources(): void {
    const replacements = new Map<Source, Source>();
    for (const [source, scope] of this.handedOut) {
      if (hasOwnSource(source)) replacements.set(source, adapt(detachEdit(source), this.compilation.compiler, scope));
    }
    if (replacements.size === 0) return;
    for (const [name, source] of Object.entries(this.real())) {
      if (replacements.has(source)) this.store(name, replacements.get(source));
    }
  }

  get(name: string): unknown {
    const scope = currentScope() ?? this.lastScope;
    const stored = this.real()[name] as Source | undefined;
    if (typeof stored?.source !== "function" || !scope) return stored;
    const kept = stored.constructor.name === "SizeOnlySource" ? (this.written?.[name] ?? stored) : stored;
    const source = originalOf(kept);
    if (source === kept && source.buffer && !hasOwnSource(source)) {
      this.handedOut.set(source, scope);
      if (!scope.knowsWebpack5) fitSourceFields(source);
    }
    if (this.written?.[name]) {
      const folder = peek(() => this.compilation.getPath(this.compilation.compiler.outputPath, {}));
      Object.assign(markOf(source), {
        existsAt: join(folder, name.replace(/[?#].*/, "")),
        emitted: this.wasEmitted(name),
      });
    }
    return source;
  }

  set(name: string, source: unknown): void {
    const scope = currentScope() ?? this.lastScope;
    if (scope && !scope.knowsWebpack5 && !this.isSealed && !(name in this.real())) this.added.add(name);
    this.noteWrite(scope);
    const isWebpacksOwn = !scope || this.handedOut.has(source as Source);
    this.store(name, isWebpacksOwn ? source : peek(() => modernize(source, this.compilation.compiler, scope)));
  }

  noteWrite(scope: Scope | undefined): void {
    if (scope && this.isSealed) noteUse("late-write", this.compilation, "assets", scope);
  }

  private store(name: string, source: unknown): void {
    const info = this.compilation.assetsInfo?.get(name);
    // webpack never rewrites an "immutable" file, which is wrong once its content changes and its name does not.
    if (this.isSealed && info?.immutable) this.compilation.assetsInfo?.set(name, { ...info, immutable: false });
    this.real()[name] = source as Source;
  }

  private real(): AssetTable {
    const { compilation } = this;
    return peek(() =>
      generationOf(compilation.compiler) === "rspack" ? compilation.assets : writableAssets(compilation),
    );
  }
}

export const oldAssetsOf = oncePer((compilation: Compilation) => new OldAssets(compilation));

const present = (compilation: Compilation, scope: Scope, asset?: Asset): Asset | undefined => {
  if (!asset || scope.knowsWebpack5) return asset;
  return { ...asset, source: oldAssetsOf(compilation).tableFor(scope)[asset.name] };
};

const writing = around<Compilation>((original, compilation, scope) => (name: string, ...rest: unknown[]) => {
  const modern = (source: unknown): unknown => modernize(source, compilation.compiler, scope);
  const args = rest.map((arg, index) => {
    if (index > 0) return arg;
    return typeof arg === "function" ? (old: Source) => modern((arg as (old: Source) => Source)(old)) : modern(arg);
  });
  oldAssetsOf(compilation).noteWrite(scope);
  return withWritableAssets(compilation, () => original(name, ...args));
});

export const ASSET_MEMBERS: Members<Compilation> = {
  assets: property(
    (compilation, scope) => oldAssetsOf(compilation).tableFor(scope),
    (compilation, assets: AssetTable, scope) => {
      const table = oldAssetsOf(compilation).tableFor(scope);
      const next = { ...assets };
      for (const name of Object.keys(table)) delete table[name];
      Object.assign(table, next);
    },
  ),
  emitAsset: writing,
  updateAsset: writing,
  renameAsset: writing,
  deleteAsset: writing,
  getAsset: around(
    (original, compilation, scope) => (name: string) => present(compilation, scope, original(name) as Asset),
  ),
  getAssets: around((original, compilation, scope) => () => {
    return (original() as Asset[]).map((asset) => present(compilation, scope, asset));
  }),
};
