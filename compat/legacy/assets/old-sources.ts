// Makes a source that an old plugin built fit for webpack 5, whose minifier and source maps call methods it lacks.
import type { SourceMap } from "../../assets/sources";
import { bytesOf, sourceClasses } from "../../assets/sources";
import type { Source } from "../../bundler/shapes";
import type { Fn, Scope } from "../scope/scope";
import { inScope, peek } from "../scope/scope";
import type { Compiler } from "../shapes";

type Replacement = { start: number; end: number; content: string } | [number, number, string];

/** A plain `{ source, size }`, or an object of webpack-sources 1 or webpack-core. */
interface OldSource extends Source {
  map?: Fn;
  sourceAndMap?: Fn;
  children?: (string | OldSource)[];
  replacements?: Replacement[];
  _source?: OldSource;
  _prefix?: string;
}

const originals = new WeakMap<Source, Source>();

/** What the plugin gave, since it may look for its own object or class again. */
export const originalOf = (source: Source): Source => originals.get(source) ?? source;

export function modernize(given: unknown, compiler: Compiler, scope: Scope): unknown {
  const old = given as OldSource | null | undefined;
  if (typeof old?.source !== "function" || (old.buffer && old.map && !hasOwnSource(old))) return given;
  if (isComposite(old)) mendMaps(old, compiler);
  const adapted = adapt(old, compiler, scope);
  originals.set(adapted, old);
  return adapted;
}

export const hasOwnSource = (source: Source): boolean => Object.prototype.hasOwnProperty.call(source, "source");

export function adapt(old: OldSource, compiler: Compiler, scope: Scope): Source {
  // Read only when asked for: some plugins make their content as late as that.
  const source = (): string | Buffer => {
    const content = inScope(scope, () => old.source()) as unknown;
    return typeof content === "string" || Buffer.isBuffer(content) ? content : Buffer.from(content as Uint8Array);
  };
  const map = (options: unknown): unknown => (old.map && !hasOwnSource(old) ? old.map(options ?? {}) : null) ?? null;
  return new (sourceClasses(compiler).CompatSource)({
    source,
    size: () => (typeof old.size === "function" ? inScope(scope, () => old.size()) : Buffer.byteLength(source())),
    map,
    updateHash: (hash: { update(data: Buffer): void }) => hash.update(bytesOf({ source, size: () => 0 })),
  });
}

const isComposite = (old: OldSource): boolean =>
  Array.isArray(old.children) || typeof old._source?.source === "function";

/** An old wrapper asks its parts for their maps in a way that webpack 5's sources no longer answer. */
function mendMaps(old: OldSource, compiler: Compiler): void {
  for (const name of ["map", "sourceAndMap"] as const) {
    const value = (options: unknown): unknown => (rebuild(old, compiler) as OldSource)[name]?.(options);
    Reflect.defineProperty(old, name, { value, configurable: true, writable: true });
  }
}

/** The same content as webpack's own objects, which its disk cache can store. */
export function toCacheable(given: unknown, compiler: Compiler): unknown {
  return typeof (given as Partial<Source> | undefined)?.source === "function"
    ? rebuild(given as OldSource, compiler)
    : given;
}

function rebuild(old: OldSource | string, compiler: Compiler): Source | string {
  if (typeof old === "string" || old.buffer) return old;
  const { ConcatSource, PrefixSource, RawSource, ReplaceSource, SourceMapSource } = peek(() => sourceClasses(compiler));
  if (old.children) return new ConcatSource(...old.children.map((child) => rebuild(child, compiler)));
  if (typeof old._source?.source !== "function") {
    const [content, map] = [
      old.source(),
      hasOwnSource(old) ? undefined : (old.map?.({}) as SourceMap | null | undefined),
    ];
    return map && typeof content === "string"
      ? new SourceMapSource(content, map.file ?? "x", map)
      : new RawSource(content);
  }

  const inner = rebuild(old._source, compiler) as Source;
  if (old._prefix !== undefined) return new PrefixSource(old._prefix, inner);
  const edited = new ReplaceSource(inner);
  for (const each of inOrderOfInsertion(old.replacements ?? [])) {
    const [start, end, content] = Array.isArray(each) ? each : [each.start, each.end, each.content];
    edited.replace(start, Math.floor(end), content);
  }
  return edited;
}

/** webpack-sources 1 sorts the list in place, and notes each entry's first position. */
function inOrderOfInsertion(replacements: Replacement[]): Replacement[] {
  const position = (each: object): number => Number(Reflect.get(each, Array.isArray(each) ? 3 : "insertIndex")) || 0;
  return [...replacements].sort((a, b) => position(a) - position(b));
}
