// The private fields of webpack-sources 1, through which plugins read and edited an asset's text.
import { oncePer } from "../../../support/memoize";
import type { SourceClasses } from "../../assets/sources";
import type { Source } from "../../bundler/shapes";
import { fit, oldShape, property } from "../scope/fit";
import { ListView, refill } from "../scope/list-view";
import { amended } from "../scope/overlay";
import type { Scope } from "../scope/scope";
import { peek } from "../scope/scope";
import type { Compiler } from "../shapes";
import { toCacheable } from "./old-sources";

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
    new Proxy(
      amended(real, {
        _value: read,
        source: () => read,
        ...("_children" in real && { children: () => partsOf(real) }),
      }),
      {
        has: (inner, key) => key === "_value" || (key !== "_source" && key in inner),
        set(inner, key, value) {
          if (key !== "_value" && key !== "children") return Reflect.set(inner, key, value);
          write(key === "_value" ? value : joined(value as unknown[]));
          return true;
        },
      },
    );
  const textIn = (part: unknown): unknown => (typeof part === "string" ? part : (part as Source).source());
  const joined = (parts: unknown[]): string => parts.map(textIn).join("");
  const partsOf = (real: object): unknown[] =>
    new ListView<unknown>({
      load: (parts) => refill(parts, [asText(real)]),
      store: (parts) => write(joined(parts)),
    }).array;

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
        () => partsOf(source),
        (_source, parts: unknown[]) => write(joined(parts)),
      ),
    });
  }
});

interface Concatenation {
  _children: unknown[];
  _isOptimized?: boolean;
}

function setChildren(source: Concatenation, children: unknown[], compiler: Compiler): void {
  source._children = children.map((child) => toCacheable(child, compiler));
  source._isOptimized = false;
}

/** For the sources that the templates' hooks are given, which nothing has cached yet. */
export const fitSourceClasses = oncePer(({ ConcatSource, ReplaceSource }: SourceClasses): void => {
  const store = (source: Concatenation, children: unknown[], scope: Scope): void =>
    setChildren(source, children, scope.compilers[0] as Compiler);
  const childrenOf = (source: Concatenation, scope: Scope): unknown[] =>
    new ListView<unknown>({
      load: (children) => refill(children, source._children),
      store: (children) => store(source, children, scope),
    }).array;
  fit(ConcatSource.prototype as Concatenation, { children: oldShape(property(childrenOf, store)) });
  fit(ReplaceSource.prototype as { _replacements: unknown[] }, {
    replacements: oldShape(property((source) => source._replacements)),
  });
});
