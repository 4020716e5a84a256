// Changes to an asset that its source map follows.
import { posix } from "path";
import { oncePer } from "../../support/memoize";
import type { Compilation, Source } from "../bundler/shapes";
import type { DetachedMap } from "./detached-map";
import { findDetachedMap, INLINE_DATA, withoutQuery } from "./detached-map";
import type { EditableSource, SourceClasses } from "./sources";
import { bytesOf, textOf } from "./sources";
import type { AssetStore } from "./store";

export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

const CAN_HAVE_MAP = /\.([cm]?js|css)$/i;

/** For content that decoding would destroy. Only ASCII at either end is right in whichever encoding it has. */
function editBytes(name: string, bytes: Buffer, length: number, edits: TextEdit[]): Buffer {
  const [{ start, end, text }] = edits;
  const added = Buffer.from(text);
  const isUtf16 = ["fffe", "feff"].includes(bytes.toString("hex", 0, 2));
  if (edits.length === 1 && added.length === text.length && !isUtf16) {
    if (end === 0) return Buffer.concat([added, bytes]);
    if (start === length) return Buffer.concat([bytes, added]);
  }
  throw new Error(`"${name}" is not UTF-8 text, and this edit would corrupt it. Use read() and write() for its bytes.`);
}

/** The names that assets had before they were renamed, by the name that a map made afterwards gets. */
const formerNamesOf = oncePer<Compilation, Map<string, string>>(() => new Map());

export class MappedEdits {
  /** Where a map went along with its asset, for a caller that goes on to rename the map as well. */
  private readonly movedMaps = new Map<string, string>();

  constructor(
    private readonly compilation: Compilation,
    private readonly store: AssetStore,
    private readonly classes: SourceClasses,
  ) {}

  edit(name: string, source: Source, plan: (code: string) => TextEdit[]): void {
    const { CompatSource, RawSource, SourceMapSource } = this.classes;
    const text = textOf(source);
    const detached = findDetachedMap(this.store, name, text);
    const edits = plan(detached?.code ?? text).filter((edit) => edit.text !== "" || edit.end > edit.start);
    if (edits.length === 0) return;
    if (text.includes("\uFFFD") && !bytesOf(source).equals(Buffer.from(text))) {
      return this.store.set(name, new RawSource(editBytes(name, bytesOf(source), text.length, edits)));
    }
    // An edit counts in characters, and a source that holds a Buffer would be cut by bytes.
    const asText = typeof source.source() === "string" ? CompatSource.from(source) : new RawSource(text);
    if (!detached) return this.store.set(name, this.apply(asText, edits));

    const edited = this.apply(new SourceMapSource(detached.code, name, { ...detached.map, sourceRoot: "" }), edits);
    const { mappings = "", sources = [], names = [], sourcesContent } = edited.map() ?? {};
    const json = JSON.stringify({ ...detached.map, mappings, sources, names, sourcesContent });
    let { comment } = detached;
    if (detached.file) this.store.set(detached.file, new RawSource(json));
    else comment = comment.replace(INLINE_DATA, Buffer.from(json).toString("base64"));
    this.store.set(name, new RawSource(textOf(edited) + comment));
  }

  remove(name: string): void {
    const mapFile = this.mapFileOf(name)?.file;
    this.store.remove(name);
    if (mapFile) this.store.remove(mapFile);
  }

  currentName(name: string): string {
    return this.store.get(name) ? name : (this.movedMaps.get(name) ?? name);
  }

  /**
   * webpack 5 makes a map after `transform`, beside its renamed asset. A handler that puts every name into a folder
   * then meets the map, and would move it a second time.
   */
  hasFollowed(mapFile: string, to: string): boolean {
    const former = formerNamesOf(this.compilation).get(mapFile);
    if (former === undefined || !mapFile.endsWith(former)) return false;
    return to === mapFile.slice(0, -former.length) + mapFile;
  }

  rename(from: string, to: string): void {
    if (this.renameMap(from, to)) return;
    const detached = this.mapFileOf(from);
    this.store.rename(from, to);
    if (!detached) formerNamesOf(this.compilation).set(`${withoutQuery(to)}.map`, `${withoutQuery(from)}.map`);
    if (!detached?.file) return;

    const { RawSource } = this.classes;
    const mapFile = `${withoutQuery(to)}.map`;
    if (mapFile !== detached.file) this.store.rename(detached.file, mapFile);
    this.movedMaps.set(detached.file, mapFile);
    this.store.set(mapFile, new RawSource(JSON.stringify({ ...detached.map, file: to })));
    this.link(to, detached, mapFile);
  }

  /** Returns whether `from` is the map of an asset, which then points at the new place. */
  private renameMap(from: string, to: string): boolean {
    const owner = from.replace(/\.map(?=\?|$)/, "");
    const detached = owner === from ? undefined : this.mapFileOf(owner);
    if (detached?.file !== from) return false;
    this.store.rename(from, to);
    this.link(owner, detached, to);
    return true;
  }

  private link(name: string, { code, comment }: DetachedMap, mapFile: string): void {
    const url = posix.relative(posix.dirname(withoutQuery(name)), mapFile);
    this.store.set(name, new this.classes.RawSource(code + comment.replace(/(?<==)[^\s*]+/, () => url)));
  }

  private mapFileOf(name: string): DetachedMap | undefined {
    const source = CAN_HAVE_MAP.test(withoutQuery(name)) ? this.store.get(name) : undefined;
    return source && findDetachedMap(this.store, name, textOf(source));
  }

  private apply(source: Source, edits: TextEdit[]): EditableSource {
    const edited = new this.classes.ReplaceSource(source);
    for (const { start, end, text } of edits) edited.replace(start, end - 1, text);
    return edited;
  }
}
