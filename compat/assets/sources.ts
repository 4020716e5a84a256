import type { Compiler, Source } from "../bundler/shapes";

export interface SourceMap {
  file?: string;
  sourceRoot?: string;
  mappings: string;
  sources: string[];
  sourcesContent?: (string | null)[];
  names: string[];
}

export interface EditableSource extends Source {
  /** `last` is the index of the last character replaced. */
  replace(first: number, last: number, text: string): void;
  map(): SourceMap | null;
}

export interface SourceClasses {
  RawSource: new (content: string | Buffer) => Source;
  CachedSource: new (original: Source) => Source;
  ReplaceSource: new (original: Source) => EditableSource;
  SourceMapSource: new (code: string, name: string, map: SourceMap) => Source;
  OriginalSource: new (code: string, name: string) => Source;
  ConcatSource: new (...parts: (string | Source)[]) => Source;
  PrefixSource: new (prefix: string, source: Source) => Source;
  CompatSource: { new (sourceLike: object): Source; from(source: Source): Source };
}

export function sourceClasses(compiler: Compiler): SourceClasses {
  return (compiler.webpack?.sources ?? require("webpack-sources")) as SourceClasses;
}

/** Not `source.size()`, which old plugins answer in characters. */
export function byteLengthOf(source: Source): number {
  return Buffer.byteLength(source.source());
}

export function bytesOf(source: Source): Buffer {
  if (source.buffer) return source.buffer();
  const content = source.source();
  return Buffer.isBuffer(content) ? content : Buffer.from(content);
}

export function textOf(source: Source): string {
  const content = source.source();
  return typeof content === "string" ? content : bytesOf(source).toString();
}
