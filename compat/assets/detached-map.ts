// Once the bundler has written out a source map, it is a file or a comment and no longer follows edits by itself.
import { posix } from "path";
import type { SourceMap } from "./sources";
import { textOf } from "./sources";
import type { AssetStore } from "./store";

export interface DetachedMap {
  /** The asset's text up to the `sourceMappingURL` comment, and that comment if there is one. */
  code: string;
  comment: string;
  map: SourceMap;
  /** Absent for a map that is inlined in the comment. */
  file?: string;
}

const COMMENT = /^\n?\/[/*]# sourceMappingURL=(\S+?)\s*(?:\*\/)?\s*$/;
export const INLINE_DATA = /(?<=data:application\/json;(?:charset=utf-8;)?base64,)[\w+/=]+?(?=\s*(?:\*\/)?\s*$)/;

export const withoutQuery = (name: string): string => name.replace(/[?#].*/, "");

export function findDetachedMap(store: AssetStore, name: string, text: string): DetachedMap | undefined {
  const at = text.lastIndexOf("# sourceMappingURL=") - 2;
  const start = text[at - 1] === "\n" ? at - 1 : at;
  const url = at >= 0 ? COMMENT.exec(text.slice(start))?.[1] : undefined;
  const [code, comment] = url ? [text.slice(0, start), text.slice(start)] : [text, ""];

  const inline = url && INLINE_DATA.exec(url)?.[0];
  if (inline) return parse({ code, comment }, Buffer.from(inline, "base64").toString());

  const path = withoutQuery(name);
  const linked = url ? [posix.join(posix.dirname(path), url)] : [];
  for (const file of [...linked, `${path}.map${name.slice(path.length)}`, `${path}.map`]) {
    const source = store.get(file);
    if (source) return parse({ code, comment, file }, textOf(source));
  }
  return undefined;
}

function parse(place: Omit<DetachedMap, "map">, json: string): DetachedMap | undefined {
  try {
    const map = JSON.parse(json) as SourceMap;
    return typeof map.mappings === "string" ? { ...place, map } : undefined;
  } catch {
    // Not every file that ends in .map is a source map.
    return undefined;
  }
}
