// Finds the comments of a page, and the elements whose content is not markup.
import { trackForeignContent } from "./foreign";
import { endOfTag, skipTags } from "./tags";

type RawElement = "script" | "style" | "textarea";

export interface Region {
  kind: "comment" | RawElement;
  start: number;
  contentStart: number;
  contentEnd: number;
  /** Equal to `contentEnd` for an element, and for a comment that is never closed. */
  end: number;
}

const LANDMARK = /<(?:!--|(?:script|style|textarea|title)(?=[\t\n\f\r />]))/gi;
const COMMENT_END = /--!?>/g;
const SCRIPT_TURN = /<!(?=--)|-->|<\/?script[\t\n\f\r />]/gi;
const END_TAGS = {
  style: /<\/style[\t\n\f\r />]/gi,
  textarea: /<\/textarea[\t\n\f\r />]/gi,
  title: /<\/title[\t\n\f\r />]/gi,
};

function search(pattern: RegExp, html: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(html);
}

export function regionsOf(html: string): Region[] {
  const regions: Region[] = [];
  const isForeign = trackForeignContent(html, regions);
  let at = 0;
  for (let found; (found = search(LANDMARK, html, at));) {
    const start = found.index;
    at = skipTags(html, at, start);
    if (at > start) continue;
    if (found[0] === "<!--") {
      const comment = commentAt(html, start);
      regions.push(comment);
      at = comment.end;
      continue;
    }
    const kind = found[0].slice(1).toLowerCase() as RawElement | "title";
    const contentStart = endOfTag(html, start);
    // Nobody means <style/> or <title/> to take in the rest of the page, wherever it stands.
    const isClosed = html[contentStart - 2] === "/" && (kind === "style" || kind === "title" || isForeign(start));
    at = isClosed ? contentStart : endOfContent(html, kind, contentStart);
    if (kind === "title") addCommentsInTitle(regions, html.slice(0, at), contentStart);
    else regions.push({ kind, start, contentStart, contentEnd: at, end: at });
  }
  return regions;
}

function commentAt(html: string, start: number): Region {
  const contentStart = start + "<!--".length;
  const abrupt = html[contentStart] === ">" ? 1 : html.startsWith("->", contentStart) ? 2 : 0;
  if (abrupt) return { kind: "comment", start, contentStart, contentEnd: contentStart, end: contentStart + abrupt };
  const close = search(COMMENT_END, html, contentStart);
  const contentEnd = close?.index ?? html.length;
  return { kind: "comment", start, contentStart, contentEnd, end: contentEnd + (close?.[0].length ?? 0) };
}

/** A browser would show a marker in a title as it is typed, which nobody wants. Tags there are only text. */
function addCommentsInTitle(regions: Region[], upToTitleEnd: string, from: number): void {
  for (let start = upToTitleEnd.indexOf("<!--", from); start !== -1;) {
    const comment = commentAt(upToTitleEnd, start);
    regions.push(comment);
    start = upToTitleEnd.indexOf("<!--", comment.end);
  }
}

function endOfContent(html: string, kind: RawElement | "title", from: number): number {
  if (kind === "script") return endOfScript(html, from);
  return search(END_TAGS[kind], html, from)?.index ?? html.length;
}

/** After `<!--`, a script may write out a whole `<script></script>` without ending itself. */
function endOfScript(html: string, from: number): number {
  let state: "plain" | "commented" | "nested" = "plain";
  for (let turn = search(SCRIPT_TURN, html, from); turn; turn = SCRIPT_TURN.exec(html)) {
    if (turn[0] === "-->") state = "plain";
    else if (turn[0] === "<!") state = state === "plain" ? "commented" : state;
    else if (turn[0][1] !== "/") state = state === "commented" ? "nested" : state;
    else if (state === "nested") state = "commented";
    else return turn.index;
  }
  return html.length;
}
