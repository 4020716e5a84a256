// Gets a slice into a page whose encoding lacks some of its characters.
import { visitRegions } from "../markup/regions";
import { scriptLanguageOf } from "../markup/script-types";
import { iconv, isAscii } from "./charsets";

type Escape = (character: string) => string;

const BEYOND_ASCII = /[\u0080-\u{10ffff}]/gu;

const hex = (character: string): string => (character.codePointAt(0) as number).toString(16);
const inMarkup: Escape = (character) => `&#${character.codePointAt(0)};`;
const inStyle: Escape = (character) => `\\${hex(character)} `;
const inScript: Escape = (character) => character.replace(/[^]/g, (unit) => `\\u${hex(unit).padStart(4, "0")}`);

/** Writes the characters beyond ASCII that `isKept` refuses as escapes, in the way of the place where each stands. */
export function escapeCharacters(html: string, isKept: (character: string) => boolean = () => false): string {
  let [escaped, at] = ["", 0];
  const copyUpTo = (end: number, escape: Escape): void => {
    escaped += html.slice(at, end).replace(BEYOND_ASCII, (found) => (isKept(found) ? found : escape(found)));
    at = end;
  };
  visitRegions(html, "html", ({ kind, tag, start, end }) => {
    const isScript = kind === "script" && scriptLanguageOf(tag) !== "markup";
    if (!isScript && kind !== "style") return;
    copyUpTo(start, inMarkup);
    copyUpTo(end, isScript ? inScript : inStyle);
  });
  copyUpTo(html.length, inMarkup);
  return escaped;
}

export function encodeSlice(html: string, charset: string): Buffer {
  if (isAscii(html)) return Buffer.from(html);
  const { decode, encode, encodingExists } = iconv();
  // Escapes are ASCII, and so are right in an encoding that we know nothing about.
  if (!encodingExists(charset)) return Buffer.from(escapeCharacters(html));
  const survives = (text: string): boolean => decode(encode(text, charset), charset) === text;
  if (survives(html)) return encode(html, charset);
  const encodable = new Set([...new Set(html)].filter(survives));
  return encode(
    escapeCharacters(html, (character) => encodable.has(character)),
    charset,
  );
}
