import { createLineCounter } from "./lines";
import type { SliceRequest, Slip } from "./marker-syntax";
import { createRequest, readComment } from "./marker-syntax";
import type { Region, Surroundings } from "./regions";
import { visitRegions } from "./regions";
import { watchForStrays } from "./stray-markers";

export interface UnreadableMarker {
  /** Completes a sentence that starts with the page or slice. */
  fault: string;
  /** Set where the comment may as well be another tool's. It is a fault only if there is a slice of this name. */
  ifSliceExists?: string;
}

export interface Marker {
  start: number;
  end: number;
  within: Surroundings;
  content: SliceRequest | UnreadableMarker;
}

interface Search {
  /** Where `html` begins. */
  surroundings?: Surroundings;
  /** Gives the text between two positions, for `html` that stands for bytes. */
  read?: (start: number, end: number) => string;
  /** No more than this many are returned. */
  most?: number;
}

// Loose enough for a typing error, and for any encoding, since it runs before a comment is decoded.
const MAY_BE_MARKER = /[^a-z>]*(?:inject|[a-z]{5,11}[^a-z>]*[a-z]{0,5}\s*=)|\s*[\x80-\uffff]|\s*i[a-z]*[\x80-\uffff]/iy;
/** Nearly every marker, which then needs neither decoding nor parsing. */
const USUAL_MARKER = /<!-- ?inject:name="([\w/-]+)" ?-->/y;
const EXAMPLE = '<!-- inject:name="header" title="Home" -->';

/** Whether it is meant as a marker, be it readable or not. */
export const isCertain = ({ content }: Marker): boolean => !("fault" in content && content.ifSliceExists);

/** The markers, and whatever comes close to one. */
export function findMarkers(html: string, search: Search = {}): Marker[] {
  const { surroundings = "html", read = (start, end) => html.slice(start, end), most = Infinity } = search;
  const markers: Marker[] = [];
  const lineAt = createLineCounter(html);
  const lookForStrays = watchForStrays(html, read, ({ start, end, typed }) => {
    const content = unreadable(typed, lineAt(start), { reason: "it must open with <!-- and close with -->" });
    if (markers.length < most) markers.push({ start, end, within: surroundings, content });
  });
  let hasGulpComments: boolean | undefined;
  const readRegion = ({ start, end, contentStart, contentEnd }: Region): Marker["content"] | undefined => {
    USUAL_MARKER.lastIndex = start;
    const usual = USUAL_MARKER.exec(html);
    if (usual && USUAL_MARKER.lastIndex === end) return createRequest(usual[1]);
    MAY_BE_MARKER.lastIndex = contentStart;
    if (!MAY_BE_MARKER.test(html)) return undefined;
    const text = read(contentStart, contentEnd);
    const result = readComment(text);
    if (!result || (end > contentEnd && !("reason" in result))) return result;
    const slip = "reason" in result && (end > contentEnd || result.ifSliceExists) ? result : undefined;
    if (slip?.ifSliceExists && (hasGulpComments ??= /<!--\s*endinject/i.test(html))) return undefined;
    const typed = `<!--${text}${end > contentEnd ? "-->" : ""}`;
    return unreadable(typed, lineAt(start), slip ?? { reason: "it is never closed with -->" });
  };

  let at = 0;
  visitRegions(html, surroundings, (region) => {
    const { kind, start, end, within } = region;
    lookForStrays(at, start);
    at = end;
    const content = kind === "comment" && markers.length < most && readRegion(region);
    if (content) markers.push({ start, end, within, content });
  });
  lookForStrays(at, html.length);
  return markers;
}

function unreadable(typed: string, line: number, { reason, ifSliceExists }: Slip): UnreadableMarker {
  const shown = typed.slice(0, 90).replace(/\s+/g, " ") + (typed.length > 90 ? "..." : "");
  const expected = ifSliceExists ? `<!-- inject:name="${ifSliceExists}" -->` : EXAMPLE;
  const fault = `has a marker on line ${line} that cannot be read: ${reason}.\nFound: ${shown}\nExpected: ${expected}`;
  return { fault, ifSliceExists };
}
