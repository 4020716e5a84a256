// webpack 5 treats pages as text. This lets a plugin read and write their bytes all the same.
import * as buffers from "buffer";
import { detectHost } from "../bundler/detect";
import type { AssetInfo, ModernCompilation, Source } from "../bundler/shapes";
import { partsOf } from "./joined";
import { sourceClasses } from "./sources";

interface Asset {
  source: Source;
  info: AssetInfo & { charset?: string; minimized?: boolean };
}

const PAGE = /\.html?(\?|$)/i;
const BOM = "\uFEFF";

function isUtf8Text(bytes: Buffer): boolean {
  const { isUtf8 } = buffers as { isUtf8?: (bytes: Buffer) => boolean };
  return !bytes.subarray(0, 2).includes(0) && (isUtf8?.(bytes) ?? Buffer.from(bytes.toString()).equals(bytes));
}

export class PageBytes {
  private moduleFiles?: Set<string>;

  constructor(private readonly compilation: ModernCompilation) {}

  /** Until late, webpack's own pages lack their byte-order mark, or have a character for each byte of a legacy charset. */
  forReading(name: string, { source, info: { charset } }: Asset): Source {
    const text = charset && this.ownPageText(name, source);
    if (!charset || !text || text.startsWith(BOM)) return source;
    const asReference = (character: string): string => `&#${character.codePointAt(0)};`;
    const buffer = (): Buffer =>
      charset.startsWith("utf-")
        ? Buffer.from(BOM + text)
        : Buffer.from(text.replace(/[\u0100-\u{10ffff}]/gu, asReference), "latin1");
    return Object.assign(Object.create(source) as Source, { buffer });
  }

  forWriting(name: string, source: Source, old?: Asset): Asset {
    const { RawSource } = sourceClasses(this.compilation.compiler);
    // Links, integrity and CSP hashes are filled in later, and only in a page that is still a string.
    const oldText = old && this.ownPageText(name, old.source);
    const parts = partsOf(source);
    // Rspack 1 takes anything but a RawSource for text. It keeps a copy of its own anyway.
    if (parts && detectHost(this.compilation.compiler).name === "rspack")
      return this.forWriting(name, new RawSource(Buffer.concat(parts)), old);
    if (parts?.every(isUtf8Text) && !oldText) return { source, info: {} };
    const bytes = (parts || source instanceof RawSource) && source.source();
    if (!Buffer.isBuffer(bytes)) return { source, info: {} };

    const charset = old?.info.charset;
    if (oldText && charset && !charset.startsWith("utf-")) {
      return { source: new RawSource(bytes.toString("latin1")), info: {} };
    }
    if (oldText && isUtf8Text(bytes)) {
      const text = bytes.toString();
      const isMarkAddedLater = charset && text.startsWith(BOM) && !oldText.startsWith(BOM);
      return { source: new RawSource(isMarkAddedLater ? text.slice(1) : text), info: {} };
    }
    // The minimizer reads any other page as UTF-8, and would destroy this one.
    return { source, info: PAGE.test(name) && !isUtf8Text(bytes) ? { minimized: true } : {} };
  }

  private ownPageText(name: string, source: Source): string | undefined {
    const chunks = this.compilation.chunks as Iterable<{ auxiliaryFiles?: Iterable<string> }>;
    this.moduleFiles ??= new Set(Array.from(chunks).flatMap((chunk) => [...(chunk.auxiliaryFiles ?? [])]));
    const content = this.moduleFiles.has(name) && source.source();
    return typeof content === "string" ? content : undefined;
  }
}
