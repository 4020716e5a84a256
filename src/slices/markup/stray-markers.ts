// A marker whose <!-- was mistyped, or "corrected" by an editor, is no comment. It shows as text, or vanishes.
import { endOfTag, tagAt } from "./tags";

const AROUND = { before: 24, after: 400 };
const OPENING = /[<＜《〈!！\-–—][^a-z<>]*$/i;
const ESCAPED_OPENING = /&(lt|#0*60|#x0*3c);[^a-z]*$/i;
const REST = /^inject\W{0,3}name\s*[=＝][^<>]*?[>＞》〉]/i;

export interface StrayMarker {
  start: number;
  end: number;
  typed: string;
}

function mentionsIn(html: string): number[] {
  const mentions: number[] = [];
  // A search is as fast as its first letter is rare.
  for (const ending of ["ject", "JECT"]) {
    for (let at = html.indexOf(ending); at !== -1; at = html.indexOf(ending, at + 1)) {
      if ((html.charCodeAt(at - 1) | 0x20) === 0x6e) mentions.push(at - "in".length);
    }
  }
  return mentions.sort((a, b) => a - b);
}

/** Returns a function to call for each stretch of markup in turn. `read` decodes what is between two positions. */
export function watchForStrays(
  html: string,
  read: (start: number, end: number) => string,
  found: (stray: StrayMarker) => void,
): (from: number, to: number) => void {
  const mentions = mentionsIn(html);
  let next = 0;
  return (from, to) => {
    let [open, end] = [-1, from];
    for (; next < mentions.length && mentions[next] < to; next++) {
      const start = mentions[next];
      if (start < from) continue;
      const before = read(Math.max(from, start - AROUND.before), start);
      const opening = OPENING.exec(before);
      const rest = opening && REST.exec(read(start, Math.min(to, start + AROUND.after)));
      if (!rest || ESCAPED_OPENING.test(before)) continue;
      while (end <= start) {
        open = html.indexOf("<", end);
        end = open === -1 ? html.length : endOfTag(html, open);
      }
      const isInTag = open !== -1 && open < start - 1 && (tagAt(html, open) || /^<\?\w/.test(html.slice(open, start)));
      if (!isInTag) found({ start, end: start, typed: opening[0] + rest[0] });
    }
  };
}
