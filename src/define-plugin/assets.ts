import { types } from "util";
import type { AssetStore, Compilation, Source, SourceClasses, TextEdit } from "../../compat";
import {
  byteLengthOf,
  bytesOf,
  hotUpdatesAmong,
  joinedSource,
  MappedEdits,
  sourceClasses,
  sourceFileOf,
  textOf,
} from "../../compat";
import { describeValue } from "../../support/describe-value";
import { didYouMean } from "../../support/nearest";
import { expectType } from "./expect";
import type { Assets, Replacer } from "./types";

const BYTE_ORDER_MARK = "\uFEFF";

export function createAssets(compilation: Compilation, store: AssetStore, names: () => string[]): Assets {
  const classes = sourceClasses(compilation.compiler);
  const mapped = new MappedEdits(compilation, store, classes);
  const existing = (name: string): Source => {
    const source = store.get(name);
    if (source) return source;
    throw new Error(`There is no asset named ${describeValue(name)}.${didYouMean(String(name), store.names())}`);
  };
  const insert = (name: string, text: string, place: (code: string) => number): void => {
    expectText(text, `The text for ${describeValue(name)}`);
    mapped.edit(name, existing(name), (code) => [{ start: place(code), end: place(code), text }]);
  };

  return {
    names,
    has: (name) => store.get(name) !== undefined,
    // A copy, since the bundler keeps the original for the next rebuild.
    read: (name) => Buffer.from(bytesOf(existing(name))),
    view: (name) => bytesOf(existing(name)),
    text: (name) => textOf(existing(name)),
    size: (name) => byteLengthOf(existing(name)),
    sourceFile: (name) => sourceFileOf(compilation, name),
    write(name, content) {
      expectType(name, "string", "An asset's name");
      store.set(name, toSource(name, content, classes));
    },
    remove: (name) => mapped.remove(name),
    removeHotUpdate: () => hotUpdatesAmong(compilation, store.names()).forEach((name) => store.remove(name)),
    rename(from, to) {
      expectType(to, "string", "An asset's new name");
      const current = mapped.currentName(from);
      existing(current);
      if (current === to || mapped.hasFollowed(current, to)) return;
      if (store.get(to)) throw new Error(`Cannot rename "${from}" to "${to}", which exists. Remove that asset first.`);
      mapped.rename(current, to);
    },
    prepend: (name, text) => insert(name, text, (code) => (code.startsWith(BYTE_ORDER_MARK) ? 1 : 0)),
    append: (name, text) => insert(name, text, (code) => code.length),
    replace: (name, search, replacement) =>
      mapped.edit(name, existing(name), (code) => planReplacements(code, search, replacement)),
  };
}

const toBuffer = (bytes: Uint8Array): Buffer => (Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes));

function toSource(name: string, content: unknown, classes: SourceClasses): Source {
  if (typeof content === "string") return new classes.RawSource(content);
  if (types.isUint8Array(content)) return new classes.RawSource(toBuffer(content));
  if (Array.isArray(content) && content.every((part) => types.isUint8Array(part))) {
    return joinedSource(content.map(toBuffer), classes);
  }
  throw new TypeError(
    `The content for "${name}" must be a string, a Buffer or an array of Buffers, but got ${describeValue(content)}.`,
  );
}

function expectText(text: unknown, what: string): void {
  if (typeof text !== "string") throw new TypeError(`${what} must be a string, but got ${describeValue(text)}.`);
}

function planReplacements(code: string, search: string | RegExp, replacement: string | Replacer): TextEdit[] {
  if (!types.isRegExp(search)) expectType(search, "string", "A search that is no regular expression");
  const pattern =
    typeof search === "string" ? new RegExp(search.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "g") : new RegExp(search);
  const matches = pattern.global ? [...code.matchAll(pattern)] : [pattern.exec(code)];
  return matches.flatMap((match) => {
    if (!match) return [];
    const text = typeof replacement === "function" ? replacement(match[0], ...match.slice(1)) : replacement;
    expectText(text, "A replacement");
    return { start: match.index, end: match.index + match[0].length, text };
  });
}
