import { regionsOf } from "./regions";

/** What a marker asks for. */
export interface SliceRequest {
  name: string;
  params: ReadonlyMap<string, string>;
  /** Equal for equal requests. */
  key: string;
}

export interface UnreadableMarker {
  /** Completes a sentence that starts with the page or slice. */
  fault: string;
}

export interface Marker {
  start: number;
  end: number;
  content: SliceRequest | UnreadableMarker;
}

// Loose enough for any white space in any encoding, since it runs before a comment is decoded.
const MAY_BE_MARKER = /[^a-z>]*inject/iy;
const KEYWORDS = /^-*\s*inject\s*:\s*(?=name(?![\w-]))/i;
const ATTRIBUTE = /([\p{L}\p{N}_$][\p{L}\p{M}\p{N}_$.:-]*)(?:\s*(=)\s*(?:"([^"]*)"|'([^']*)'|([^\s"']\S*))?)?\s*/uy;
const EXAMPLE = '<!-- inject:name="header" title="Home" -->';

export function createRequest(name: string, params: ReadonlyMap<string, string>): SliceRequest {
  return { name, params, key: JSON.stringify(params.size === 0 ? name : [name, ...params]) };
}

/** `read` gives the text between two positions, for `html` that stands for bytes. */
export function findMarkers(html: string, read = (start: number, end: number) => html.slice(start, end)): Marker[] {
  const markers: Marker[] = [];
  const lineAt = createLineCounter(html);
  for (const { kind, start, contentStart, contentEnd, end } of regionsOf(html)) {
    MAY_BE_MARKER.lastIndex = contentStart;
    if (kind !== "comment" || !MAY_BE_MARKER.test(html)) continue;
    const text = read(contentStart, contentEnd);
    const keywords = KEYWORDS.exec(text);
    if (!keywords) continue;
    const parsed = end === contentEnd ? "it is never closed with -->" : parseAttributes(text.slice(keywords[0].length));
    const content = typeof parsed === "string" ? unreadable(text, lineAt(start), parsed) : parsed;
    markers.push({ start, end, content });
  }
  return markers;
}

function unreadable(text: string, line: number, reason: string): UnreadableMarker {
  const shown = `<!--${text.slice(0, 80).replace(/\s+/g, " ")}${text.length > 80 ? "..." : "-->"}`;
  return {
    fault: `has a marker on line ${line} that cannot be read: ${reason}.\nFound: ${shown}\nExpected: ${EXAMPLE}`,
  };
}

/** Returns the request, or why there is none. */
function parseAttributes(typed: string): SliceRequest | string {
  let length = typed.length;
  while (typed[length - 1] === "-") length--;
  const text = typed.slice(0, length);

  let name: string | undefined;
  const params = new Map<string, string>();
  for (let at = 0; at < text.length; at = ATTRIBUTE.lastIndex) {
    ATTRIBUTE.lastIndex = at;
    const match = ATTRIBUTE.exec(text);
    if (!match) return `${JSON.stringify(text.slice(at, at + 20).trim())} is no attribute`;
    const [, , equals, double, single, bare] = match as (string | undefined)[];
    const key = match[1];
    const value = double ?? single ?? bare;
    if (equals && value === undefined) {
      return ATTRIBUTE.lastIndex < text.length ? `the quote after ${key}= is never closed` : `${key}= has no value`;
    }
    if (bare && /^[“”„‘’«]/.test(bare)) return `${key}= has typographic quotes in place of " or '`;
    if (bare && /["'<>]/.test(bare)) return `the value of ${key}= needs quotes on both sides`;
    const isName = key.toLowerCase() === "name";
    if (isName ? name !== undefined : params.has(key)) return `${key} is given twice`;
    if (!isName) params.set(key, value ?? "");
    else if (!(name = value?.trim())) break;
  }
  return name ? createRequest(name, params) : "it names no slice";
}

/** For positions in rising order. */
function createLineCounter(text: string): (position: number) => number {
  let [line, counted] = [1, 0];
  return (position) => {
    for (; counted < position; counted++) if (text[counted] === "\n") line++;
    return line;
  };
}
