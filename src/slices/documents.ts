// A page as a list of markers, and a way to put it together again with slices in their place.
import { lazily } from "../../support/lazily";
import { declaredCharset, evidentCharset, isAscii, UTF8 } from "./encodings/charsets";
import type { DecodedSlice } from "./encodings/decode";
import { contrast, decodeStrictly, describeUndecodable, isUtf8 } from "./encodings/decode";
import type { Marker } from "./markup/markers";
import { findMarkers, isCertain } from "./markup/markers";
import type { Problem } from "./problem";
import { warningOf } from "./problem";

const { encodeSlice, escapeCharacters } = lazily(
  () => require("./encodings/encode") as typeof import("./encodings/encode"),
);

/** Text for one marker. Pages share these, and so each is encoded once. */
export interface Filling {
  text: string;
  /** The slices in it that were taken for UTF-8, and could be in the page's encoding. */
  ambiguous?: DecodedSlice[];
  /** The charset that the text declares, or "". */
  declared?: string;
  encoded?: { charset: string; bytes: Buffer };
}

/** One for each marker; `undefined` leaves the marker where it is. */
type Fillings = (Filling | undefined)[];

export interface PageDocument<Content> {
  /** What the positions of the markers count in: the text, or a character for each byte. */
  text: string;
  markers: Marker[];
  /** What is wrong with the page's bytes. `render` may add to it. */
  problems: Problem[];
  render(fillings: Fillings): Content;
}

const DECLARE = 'Save it as UTF-8, or name its encoding in the page itself, as in <meta charset="gbk">.';

const MULTI_BYTE = /^(gb|big5|euc-|shift_jis)/;

/** The charset of the finished page. `own` is the one that it declares; a shared `<head>` may bring another. */
function charsetOf({ text, markers, problems }: PageDocument<unknown>, fillings: Fillings, own?: string): string {
  const index = fillings.findIndex((filling) => filling && (filling.declared ??= declaredCharset(filling.text) ?? ""));
  const brought = fillings[index]?.declared;
  if (own && brought && brought !== own && !declaredCharset(text.slice(0, markers[index].start))) {
    problems.push(warningOf(`declares ${own}, but a slice declares ${brought} before that. Remove one <meta>.`));
  }
  const charset = own ?? brought ?? UTF8;
  if (!MULTI_BYTE.test(charset)) return charset;
  for (const slice of fillings.flatMap((filling) => filling?.ambiguous ?? [])) {
    const other = decodeStrictly(Buffer.from(slice.text), charset);
    if (other === undefined) continue;
    const doubt = `is in ${charset}, and ${slice.origin} was read as UTF-8 but is valid ${charset} too`;
    problems.push(
      warningOf(`${doubt}: ${contrast(slice.text, other)}. Save that slice as UTF-8 with a byte-order mark.`),
    );
  }
  return charset;
}

function splice(html: string, markers: Marker[], texts: (string | undefined)[]): string {
  let [result, at] = ["", 0];
  markers.forEach(({ start, end }, index) => {
    if (texts[index] === undefined) return;
    result += html.slice(at, start) + texts[index];
    at = end;
  });
  return result + html.slice(at);
}

/** A page of an HTML plugin, which is written as UTF-8 whatever it declares. */
export function openText(html: string): PageDocument<string> {
  const markers = findMarkers(html);
  const problems: Problem[] = [];
  const render = (fillings: Fillings): string => {
    const charset = html.startsWith("\uFEFF") ? UTF8 : charsetOf(document, fillings, declaredCharset(html));
    if (charset !== UTF8 && html.includes("\uFFFD")) {
      const text =
        `declares ${charset}, but its template was read as UTF-8 and has bytes that cannot be decoded that way. ` +
        "Save the template as UTF-8 and declare that, or copy the page with copy-webpack-plugin.";
      problems.push({ severity: "warn", text });
    }
    const texts = fillings.map((each) => each && (charset === UTF8 ? each.text : escapeCharacters(each.text)));
    return splice(html, markers, texts);
  };
  const document = { text: html, markers, problems, render };
  return document;
}

/** An asset. Its bytes are never decoded and encoded again, which keeps them as they are and saves most of the time. */
export function openBytes(bytes: Buffer): PageDocument<Buffer[]> {
  const evident = evidentCharset(bytes);
  if (evident?.startsWith("utf-16")) return openUtf16(bytes, evident);

  // In the encodings of the web, no byte of a longer character looks like the punctuation of a tag or a comment.
  const view = bytes.toString("latin1");
  const declared = evident ?? declaredCharset(view);
  const problems: Problem[] = [];
  const undecodable = new Set<number>();
  const read = (start: number, end: number): string => {
    const loose = bytes.toString("utf8", start, end);
    const charset = declared ?? UTF8;
    if (charset === UTF8 ? !loose.includes("\uFFFD") : isAscii(loose)) return loose;
    const text = decodeStrictly(bytes.subarray(start, end), charset);
    if (text === undefined) undecodable.add(start - "<!--".length);
    return text ?? loose;
  };
  const markers = findMarkers(view, { read });
  for (const marker of markers.filter((each) => undecodable.has(each.start) && isCertain(each))) {
    marker.content = {
      fault: `has a marker that cannot be decoded as ${(declared ?? UTF8).toUpperCase()}. ${DECLARE}`,
    };
  }

  const render = (fillings: Fillings): Buffer[] => {
    const charset = evident ?? charsetOf(document, fillings, declared);
    if (charset === UTF8 && !isUtf8(bytes)) {
      // ASCII is right in whichever encoding the page turns out to have.
      const isHarmless = fillings.every((filling) => !filling || isAscii(filling.text));
      problems.push({
        severity: isHarmless ? "warn" : "error",
        text: `${describeUndecodable(bytes, UTF8)}. ${DECLARE}`,
      });
    }
    return spliceBytes(
      bytes,
      markers,
      fillings.map((filling) => filling && bytesOf(filling, charset)),
    );
  };
  const document = { text: view, markers, problems, render };
  return document;
}

function bytesOf(filling: Filling, charset: string): Buffer {
  if (filling.encoded?.charset !== charset) {
    const bytes = charset === UTF8 ? Buffer.from(filling.text) : encodeSlice(filling.text, charset);
    filling.encoded = { charset, bytes };
  }
  return filling.encoded.bytes;
}

function spliceBytes(page: Buffer, markers: Marker[], slices: (Buffer | undefined)[]): Buffer[] {
  const pieces: Buffer[] = [];
  let at = 0;
  markers.forEach(({ start, end }, index) => {
    const slice = slices[index];
    if (!slice) return;
    pieces.push(page.subarray(at, start), slice);
    at = end;
  });
  pieces.push(page.subarray(at));
  return pieces;
}

function openUtf16(bytes: Buffer, charset: string): PageDocument<Buffer[]> {
  const inOrder = (units: Buffer): Buffer => (charset === "utf-16be" ? units.swap16() : units);
  const html = inOrder(Buffer.from(bytes.subarray(0, bytes.length & ~1))).toString("utf16le");
  const markers = findMarkers(html);
  const problems: Problem[] = [];
  const render = (fillings: Fillings): Buffer[] => {
    if (decodeStrictly(bytes, charset) === undefined) {
      problems.push({ severity: "error", text: `${describeUndecodable(bytes, charset)}. ${DECLARE}` });
    }
    const texts = fillings.map((filling) => filling?.text);
    return [inOrder(Buffer.from(splice(html, markers, texts), "utf16le"))];
  };
  return { text: html, markers, problems, render };
}
