// Finds the comments of a page, and the other stretches in which a `<` begins no tag.
import type { Namespace } from "./foreign";
import { ForeignElements } from "./foreign";
import type { Tag } from "./tags";
import { endOfTag, skipTags, tagAt } from "./tags";

/** How a parser reads what stands at a place: as markup, or as the text of an element such as <title>. */
export type Surroundings = Namespace | "text";

export interface Region {
  /** Character references count in "text", and not in "verbatim". */
  kind: "comment" | "script" | "style" | "text" | "verbatim";
  within: Surroundings;
  /** The start tag of a script or a style. */
  tag?: Tag;
  /** For a comment, these include its delimiters. Otherwise they are the same as those of the content. */
  start: number;
  end: number;
  contentStart: number;
  contentEnd: number;
}

type Visit = (region: Region) => void;

const CONTENT = new Map<string, Region["kind"] | "textWithMarkers">([
  ["script", "script"],
  ["style", "style"],
  ["textarea", "text"],
  ["xmp", "verbatim"],
  ["plaintext", "verbatim"],
  // A parser finds no comment in these, but nobody wants a marker there to stay as it is typed.
  ["title", "textWithMarkers"],
  ["iframe", "textWithMarkers"],
  ["noembed", "textWithMarkers"],
  ["noframes", "textWithMarkers"],
]);

/** Outside foreign content, only these make a difference, and no other tag needs to be read. */
const LANDMARKS = [...CONTENT.keys(), "svg", "math"];
const LANDMARK = new RegExp(`<(?:!--|(?:${LANDMARKS.join("|")})[\\t\\n\\f\\r />])`, "iy");
/** The same for two letters in either case. */
const codeOfPair = (text: string, at: number): number =>
  ((text.charCodeAt(at) & 31) << 5) | (text.charCodeAt(at + 1) & 31);
const BEGINS_LANDMARK = new Uint8Array(1024);
for (const name of ["!--", ...LANDMARKS]) BEGINS_LANDMARK[codeOfPair(name, 0)] = 1;

const COMMENT_END = /--!?>/g;
const SCRIPT_TURN = /<!(?=--)|-->|<\/?script[\t\n\f\r />]/gi;
const END_TAGS = new Map([...CONTENT.keys()].map((name) => [name, new RegExp(`</${name}[\\t\\n\\f\\r />]`, "gi")]));

function search(pattern: RegExp, html: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(html);
}

/** Twice as fast as a search with the regular expression, and most of the time that a page takes. */
function nextLandmark(html: string, from: number): number {
  let open = html.indexOf("<", from);
  while (open !== -1 && !(BEGINS_LANDMARK[codeOfPair(html, open + 1)] && search(LANDMARK, html, open))) {
    open = html.indexOf("<", open + 1);
  }
  return open;
}

const content = (kind: Region["kind"], within: Surroundings, start: number, end: number, tag?: Tag): Region => ({
  kind,
  within,
  tag,
  start,
  end,
  contentStart: start,
  contentEnd: end,
});

/** Calls `visit` for each region in turn. `surroundings` are those in which `html` begins. */
export function visitRegions(html: string, surroundings: Surroundings, visit: Visit): void {
  if (surroundings === "text") return visitTextWithMarkers(html, 0, visit);
  const foreign = new ForeignElements(surroundings);
  for (let at = 0; ;) {
    const open = foreign.isOpen ? html.indexOf("<", at) : nextLandmark(html, at);
    if (open === -1) return;
    if (!foreign.isOpen && (at = skipTags(html, at, open)) > open) continue;
    if (html.startsWith("<!--", open)) {
      const comment = commentAt(html, open, foreign.namespace);
      visit(comment);
      at = comment.end;
    } else if (foreign.namespace !== "html" && html.startsWith("<![CDATA[", open)) {
      const close = html.indexOf("]]>", open);
      at = close === -1 ? html.length : close + "]]>".length;
      visit(content("verbatim", foreign.namespace, open, at));
    } else {
      const tag = tagAt(html, open);
      if (tag?.isEndTag) foreign.end(tag.name);
      at = !tag ? endOfTag(html, open) : tag.isEndTag ? tag.end : visitElement(html, tag, foreign, visit);
    }
  }
}

/** Returns the position at which markup goes on. */
function visitElement(html: string, tag: Tag, foreign: ForeignElements, visit: Visit): number {
  const namespace = foreign.start(tag);
  const kind = CONTENT.get(tag.name);
  if (!kind || (namespace !== "html" && (tag.isSelfClosing || (kind !== "script" && kind !== "style")))) return tag.end;
  // Nobody means <style/> or <title/> to take in the rest of the page.
  if (tag.isSelfClosing && (kind === "style" || kind === "textWithMarkers")) return tag.end;
  const end = endOfContent(html, tag);
  if (kind === "textWithMarkers") visitTextWithMarkers(html.slice(0, end), tag.end, visit);
  else visit(content(kind, namespace, tag.end, end, tag));
  // The end tag of an HTML element must not close a foreign one of the same name.
  return namespace === "html" && foreign.isOpen && end < html.length ? endOfTag(html, end) : end;
}

function commentAt(html: string, start: number, within: Surroundings): Region {
  const contentStart = start + "<!--".length;
  const abrupt = html[contentStart] === ">" ? 1 : html.startsWith("->", contentStart) ? 2 : 0;
  const close = abrupt ? null : search(COMMENT_END, html, contentStart);
  const contentEnd = abrupt ? contentStart : (close?.index ?? html.length);
  const end = contentEnd + (close?.[0].length ?? abrupt);
  return { kind: "comment", within, tag: undefined, start, end, contentStart, contentEnd };
}

function visitTextWithMarkers(html: string, from: number, visit: Visit): void {
  let at = from;
  for (let start; (start = html.indexOf("<!--", at)) !== -1;) {
    const comment = commentAt(html, start, "text");
    visit(content("text", "text", at, start));
    visit(comment);
    at = comment.end;
  }
  visit(content("text", "text", at, html.length));
}

function endOfContent(html: string, { name, end }: Tag): number {
  if (name === "script") return endOfScript(html, end);
  return (name === "plaintext" ? null : search(END_TAGS.get(name) as RegExp, html, end))?.index ?? html.length;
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
