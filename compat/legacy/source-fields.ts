// The private fields of webpack-sources 1, through which plugins read and edited an asset's text.
import { oncePer } from "../memoize";
import type { Source } from "../shapes";
import { fit, property } from "./core/fit";
import { amended } from "./core/overlay";
import { peek } from "./core/scope";

/**
 * Today's sources keep their text in several caches. So each is shown as one piece of text, and a write to that
 * counts as overwriting its `source` method.
 */
export const fitSourceFields = oncePer((source: Source): void => {
  const read = (): string | Buffer => peek(() => source.source());
  const write = (text: unknown): void => {
    if (text !== read()) Object.assign(source, { source: () => text });
  };
  const asText = (real: object): object =>
    new Proxy(amended(real, { _value: read, source: () => read }), {
      has: (inner, key) => key === "_value" || (key !== "_source" && key in inner),
      set: (inner, key, value) => (key === "_value" ? (write(value), true) : Reflect.set(inner, key, value)),
    });
  const textIn = (part: unknown): unknown => (typeof part === "string" ? part : (part as Source).source());

  if ("_source" in source) {
    // Only a cache has the same text as what it wraps.
    if (source.constructor.name !== "CachedSource") return;
    fit(source, {
      _source: property(
        (_source, _scope, real) => (typeof real() === "object" ? asText(real() as object) : real()),
        (_source, inner) => write(textIn(inner)),
      ),
    });
  } else {
    fit(source, { _value: property(read, (_source, text) => write(text)) });
  }
  if ("_children" in source) {
    fit(source, {
      children: property(
        () => [asText(source)],
        (_source, parts: unknown[]) => write(parts.map(textIn).join("")),
      ),
    });
  }
});
