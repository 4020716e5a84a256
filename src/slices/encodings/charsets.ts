import { TextDecoder } from "util";
import { tagAt, valueOf } from "../markup/tags";

export const UTF8 = "utf-8";

export const isAscii = (text: string): boolean => !/[\x80-\uffff]/.test(text);

export const iconv = (): typeof import("iconv-lite") => require("iconv-lite") as typeof import("iconv-lite");

/** The name a browser has for a label: "latin1" is windows-1252 there, and "gb2312" is GBK. */
export function canonicalCharset(label: string): string {
  const lowerCase = label.trim().toLowerCase();
  if (lowerCase === UTF8) return UTF8;
  try {
    return new TextDecoder(lowerCase).encoding;
  } catch {
    return lowerCase;
  }
}

export function charsetOfContentType(contentType: string | null | undefined): string | undefined {
  return /charset\s*=\s*["']?([^\s"';,]+)/i.exec(contentType ?? "")?.[1];
}

const XML_DECLARATION = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)/;
const HEAD_PART = /<!--[^]*?(?:-->|$)|<script[^]*?(?:<\/script|$)|<meta[\s/]|<body[\s>]/gi;
/** How far into a page its declaration is looked for. */
export const HEAD_LENGTH = 16 * 1024;

/** The charset that a page names in a `<meta>` tag or an XML declaration. */
export function declaredCharset(html: string): string | undefined {
  const label = metaLabel(html.slice(0, HEAD_LENGTH)) ?? XML_DECLARATION.exec(html)?.[1];
  const charset = label && canonicalCharset(label);
  // Had the page been UTF-16, its declaration could not have been read. Browsers take it for UTF-8.
  return charset?.startsWith("utf-16") ? UTF8 : charset || undefined;
}

function metaLabel(head: string): string | undefined {
  HEAD_PART.lastIndex = 0;
  for (let part; (part = HEAD_PART.exec(head)) && !/^<body/i.test(part[0]);) {
    if (!/^<meta/i.test(part[0])) continue;
    if (head.startsWith('<meta charset="utf-8"', part.index)) return UTF8;
    const tag = tagAt(head, part.index);
    const isContentType = valueOf(tag, "http-equiv")?.toLowerCase() === "content-type";
    const label = valueOf(tag, "charset") || (isContentType && charsetOfContentType(valueOf(tag, "content")));
    if (label) return label;
  }
  return undefined;
}

/** The encoding that the first bytes give away: by a byte-order mark, or by the zeros that ASCII has in UTF-16. */
export function evidentCharset(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return UTF8;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 512);
  if (!start.includes(0)) return undefined;
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const isMostly = (side: number): boolean => zeros[side] > 4 * zeros[1 - side] && zeros[side] >= start.length / 16;
  return isMostly(1) ? "utf-16le" : isMostly(0) ? "utf-16be" : undefined;
}
