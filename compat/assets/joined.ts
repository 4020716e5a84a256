// Content in parts, joined each time it is read. Pages that share parts then need no copy of their own in memory.
import type { Source } from "../bundler/shapes";
import type { SourceClasses } from "./sources";

const parts = new WeakMap<Source, readonly Buffer[]>();

export const partsOf = (source: Source): readonly Buffer[] | undefined => parts.get(source);

/** Not a ConcatSource, which joins its parts as text. */
export function joinedSource(buffers: readonly Buffer[], { CompatSource }: SourceClasses): Source {
  const size = buffers.reduce((sum, { length }) => sum + length, 0);
  const join = (): Buffer => Buffer.concat(buffers, size);
  const source = new CompatSource({ source: join, buffer: join, size: () => size });
  parts.set(source, buffers);
  return source;
}
