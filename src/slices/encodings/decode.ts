import * as buffers from "buffer";
import { TextDecoder } from "util";
import { canonicalCharset, declaredCharset, evidentCharset, HEAD_LENGTH, iconv, UTF8 } from "./charsets";

export interface DecodedSlice {
  text: string;
  /** The file or URL, or words for another source. */
  origin: string;
  /** Sentences on what may be wrong with it. */
  doubts: string[];
  /** Whether it came as bytes, and nothing said that they are UTF-8. */
  isUtf8Assumed?: boolean;
}

/** Node has it from 18.14 on. */
const nativeIsUtf8 = (buffers as { isUtf8?: (bytes: Buffer) => boolean }).isUtf8;

export const isUtf8 = (bytes: Buffer): boolean => nativeIsUtf8?.(bytes) ?? decodeStrictly(bytes, UTF8) !== undefined;

/** The text, with its byte-order mark if it has one; `undefined` for bytes that the charset does not allow. */
export function decodeStrictly(bytes: Buffer, charset: string): string | undefined {
  if (!charset.startsWith("utf-") && iconv().encodingExists(charset)) {
    const text = iconv().decode(bytes, charset);
    return text.includes("\uFFFD") ? undefined : text;
  }
  try {
    return new TextDecoder(charset, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

const isKnown = (charset: string): boolean => decodeStrictly(Buffer.alloc(0), charset) !== undefined;

/** Completes a sentence that starts with a file's name. */
export function describeUndecodable(bytes: Buffer, charset: string): string {
  if (!isKnown(charset)) return `is in the unknown charset "${charset}"`;
  const lines = iconv().encodingExists(charset) ? iconv().decode(bytes, charset).split("\n") : [];
  const line = lines.findIndex((text) => text.includes("\uFFFD")) + 1;
  return `cannot be decoded as ${charset.toUpperCase()}${line ? ` (line ${line})` : ""}`;
}

/**
 * The text of a slice file or a response. A byte-order mark decides its encoding, then `label`, then its own <meta>.
 *
 * @param origin The file or URL, for messages.
 * @param label The charset that came with a response.
 */
export function decodeSlice(bytes: Buffer, origin: string, label?: string): DecodedSlice {
  const evident = evidentCharset(bytes);
  const sent = label && canonicalCharset(label);
  const own = declaredCharset(bytes.toString("latin1", 0, HEAD_LENGTH));
  const doubts: string[] = [];
  let charset = evident ?? sent ?? own ?? UTF8;
  let text = decodeStrictly(bytes, charset);
  if (text === undefined && !evident && !sent && isUtf8(bytes)) {
    // A browser passes over a charset that it does not know.
    if (isKnown(charset))
      doubts.push(`${origin} declares ${charset}, but is UTF-8, and was read so. Change its <meta>.`);
    text = decodeStrictly(bytes, (charset = UTF8));
  }
  if (text === undefined || text.includes("\0")) {
    const fault = text === undefined ? describeUndecodable(bytes, charset) : "cannot be decoded as text";
    const advice = /^https?:/.test(origin) ? "Have its charset sent in Content-Type" : "Save it as UTF-8";
    throw new Error(`${origin} ${fault}. ${advice}.`);
  }

  // These two are valid UTF-8 by their nature.
  const rivals = evident || /^(utf-16|iso-2022)/.test(charset) ? [] : [own ?? UTF8, UTF8];
  const rival = rivals.find((other) => other !== charset && (decodeStrictly(bytes, other) ?? text) !== text);
  if (rival) {
    const advice = sent
      ? "Make Content-Type and its <meta> agree with its bytes"
      : "Save it as UTF-8, and declare that";
    doubts.push(
      `${origin} was read as ${charset}, as ${sent ? "Content-Type" : "its <meta>"} says, but is valid ${rival} too: ` +
        `${contrast(text, decodeStrictly(bytes, rival) as string)}. ${advice}.`,
    );
  }
  return { text, origin, doubts, isUtf8Assumed: !evident && !sent && !own };
}

/** Shows where two readings of the same bytes first differ. */
export function contrast(read: string, other: string): string {
  const sample = (text: string): string => /[\x80-\uffff]{1,8}/.exec(text)?.[0] ?? "";
  return `"${sample(read)}" could be "${sample(other)}"`;
}

/**
 * Whether UTF-8 text may really be Chinese, Japanese or Korean in an older encoding. Their pairs of bytes now and then
 * pass for UTF-8's, which gives accented, Greek or Cyrillic letters.
 */
export const readsAsOtherText = (text: string): boolean => /[\x80-\u07ff]/.test(text) && !/[\u2e80-\ud7af]/.test(text);
