// Tells whether a slice fits into a page: that it is no document of its own, and closes what it opens.
import { createLineCounter } from "./lines";
import type { Region, Surroundings } from "./regions";
import { visitRegions } from "./regions";
import { endOfTag, skipTags, tagAt } from "./tags";

/** In the order that a document has them. */
const PARTS = ["!doctype", "html", "head", "body"];
const PART = /<(!doctype(?=\s+html)|(?:html|head|body)(?=[\s/>]))/gi;
const PREAMBLE = /\s+|<!--[^]*?-->|<\?[^]*?>/y;

/** Of a slice that has a doctype, <html>, <head> or <body>. */
export interface DocumentStart {
  /** The first of these, by its place in a document. */
  part: number;
  /** Whether it also has the end of a document. */
  isWhole: boolean;
  title?: string;
}

function endOfPreamble(html: string): number {
  let at = (PREAMBLE.lastIndex = 0);
  while (PREAMBLE.test(html)) at = PREAMBLE.lastIndex;
  return at;
}

/** The parts that are tags, and not words in a comment, a script or an attribute. */
function partsIn(html: string): number[] {
  const parts = new Set<number>();
  const read = (markup: string): void => {
    let at = 0;
    for (const { 1: name, index = 0 } of markup.matchAll(PART)) {
      if (at <= index && (at = skipTags(markup, at, index)) === index) parts.add(PARTS.indexOf(name.toLowerCase()));
    }
  };
  let at = 0;
  visitRegions(html, "html", ({ start, end }) => {
    read(html.slice(at, start));
    at = end;
  });
  read(html.slice(at));
  return [...parts];
}

export function documentStartOf(slice: string): DocumentStart | undefined {
  const [part] = slice.search(PART) === -1 ? [] : partsIn(slice);
  // An SVG picture may hold a <body> of its own.
  if (part === undefined || (part > 0 && /<foreignObject/i.test(slice.slice(0, slice.search(PART))))) return undefined;
  const title = /<title[^<>]*>([^<]{1,80})</i.exec(slice)?.[1].trim();
  return { part, isWhole: part < PARTS.indexOf("head") && /<\/(html|body)\s*>/i.test(slice), title };
}

/**
 * Whether the slice would put a second document into the one that stands around its marker. It may well be the first
 * half of that document, or all of it.
 */
export function isSecondDocument({ part, isWhole }: DocumentStart, before: string, after: string): boolean {
  if (partsIn(before).some((earlier) => earlier >= part)) return true;
  // html-webpack-plugin's tags go in later, so a page may be nothing but this marker, after a doctype at most.
  const rest = before.replace(/^(\xef\xbb\xbf)?(\s*<!doctype[^>]*>)?/i, "") + after;
  return isWhole && endOfPreamble(rest) < rest.length;
}

const PROBE = "<!---->";

/** What the slice leaves open, and so takes in the page after it. Completes "ends inside". */
export function describeOpenEnd(slice: string, surroundings: Surroundings): string | undefined {
  if (surroundings === "text" || !slice.includes("<")) return undefined;
  const html = slice + PROBE;
  let last = undefined as Region | undefined;
  let markupStart = 0;
  visitRegions(html, surroundings, (region) => {
    if (region.start <= slice.length) last = region;
    if (region.end < slice.length || region.kind === "comment") markupStart = region.end;
  });
  if (last?.kind === "comment" && last.start === slice.length && last.within !== "text") return undefined;
  const opened = (position: number): string => `, opened on line ${createLineCounter(slice)(position)}`;
  if (last?.within === "text" && last.end === html.length) return "an element such as <title> or <iframe>";
  if (last && last.end > slice.length) {
    return (last.tag ? `a <${last.tag.name}>` : "a comment") + opened(last.start);
  }
  let open = html.indexOf("<", markupStart);
  while (open !== -1 && endOfTag(html, open) <= slice.length) open = html.indexOf("<", endOfTag(html, open));
  // <?php may stay open to the end of its file.
  return open !== -1 && tagAt(html, open) ? `a tag${opened(open)}` : undefined;
}
