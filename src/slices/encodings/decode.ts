import * as buffers from "buffer";
import { TextDecoder } from "util";
import { canonicalCharset, declaredCharset, evidentCharset, iconv, UTF8 } from "./charsets";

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

/** Completes a sentence that starts with a file's name. */
export function describeUndecodable(bytes: Buffer, charset: string): string {
  if (decodeStrictly(Buffer.alloc(0), charset) === undefined) return `is in the unknown charset "${charset}"`;
  const lines = iconv().encodingExists(charset) ? iconv().decode(bytes, charset).split("\n") : [];
  const line = lines.findIndex((text) => text.includes("\uFFFD")) + 1;
  return `cannot be decoded as ${charset.toUpperCase()}${line ? ` (line ${line})` : ""}`;
}

/**
 * The text of a slice file or a response.
 *
 * @param origin The file or URL, for the error.
 * @param label The charset that came with a response.
 */
export function decodeSlice(bytes: Buffer, origin: string, label?: string): string {
  const charset =
    evidentCharset(bytes) ??
    (label && canonicalCharset(label)) ??
    (isUtf8(bytes) ? UTF8 : (declaredCharset(bytes.toString("latin1")) ?? UTF8));
  const text = decodeStrictly(bytes, charset);
  if (text !== undefined && !text.includes("\0")) return text.replace(/^\uFEFF/, "");
  const fault = text === undefined ? describeUndecodable(bytes, charset) : "cannot be decoded as text";
  const advice = /^https?:/.test(origin) ? "Have its charset sent in Content-Type" : "Save it as UTF-8";
  throw new Error(`${origin} ${fault}. ${advice}.`);
}
