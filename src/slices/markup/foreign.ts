// Inside <svg> and <math>, unlike in HTML, a tag such as <script/> closes itself.
import { endOfTag } from "./tags";

const BOUNDARY = /<(\/?)(svg|math|foreignObject)(?=[\t\n\f\r />])/iy;

/**
 * Returns a function that tells whether a position is in such content, for positions in rising order. It reads the
 * page only when asked, and passes over the `regions` found by then.
 */
export function trackForeignContent(
  html: string,
  regions: readonly { start: number; end: number }[],
): (position: number) => boolean {
  const open: string[] = [];
  let [at, next] = [0, 0];
  return (position) => {
    for (let tag; (tag = html.indexOf("<", at)) !== -1 && tag < position;) {
      if (next < regions.length && regions[next].start <= tag) {
        at = Math.max(at, regions[next++].end);
        continue;
      }
      at = endOfTag(html, tag);
      BOUNDARY.lastIndex = tag;
      const [, slash, name] = BOUNDARY.exec(html) ?? [];
      if (name && !slash && html[at - 2] !== "/") open.push(name.toLowerCase());
      else if (slash && open[open.length - 1] === name.toLowerCase()) open.pop();
    }
    return open.length > 0 && open[open.length - 1] !== "foreignobject";
  };
}
