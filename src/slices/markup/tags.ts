// Tags as the HTML standard's tokenizer reads them. Its white space is narrower than `\s`.

const TAG_NAME = /<\/?[a-z][^\t\n\f\r />]*/iy;
const ATTRIBUTE =
  /[\t\n\f\r /]*(?:([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*)))?)?/y;

/**
 * The position after whatever the `<` at `open` begins: a tag, a doctype or the like, or nothing.
 * A tag's attributes are put into `attributes`.
 */
export function endOfTag(html: string, open: number, attributes?: Map<string, string>): number {
  TAG_NAME.lastIndex = open;
  if (!TAG_NAME.test(html)) {
    return /[!?/]/.test(html.charAt(open + 1)) ? html.indexOf(">", open) + 1 || html.length : open + 1;
  }
  ATTRIBUTE.lastIndex = TAG_NAME.lastIndex;
  for (;;) {
    const [, name, double, single, bare] = ATTRIBUTE.exec(html) as (string | undefined)[];
    if (name === undefined) return Math.min(ATTRIBUTE.lastIndex + 1, html.length);
    if (!attributes?.has(name.toLowerCase())) attributes?.set(name.toLowerCase(), double ?? single ?? bare ?? "");
  }
}

export function attributesAt(html: string, open: number): Map<string, string> {
  const attributes = new Map<string, string>();
  endOfTag(html, open, attributes);
  return attributes;
}

/** Reads on from `from`, which is outside any tag. Returns `target`, or the end of the tag that `target` is in. */
export function skipTags(html: string, from: number, target: number): number {
  if (surelyEndsOutsideTags(html.slice(from, target))) return target;
  let at = from;
  while (at < target) {
    const open = html.indexOf("<", at);
    at = open === -1 || open >= target ? target : endOfTag(html, open);
  }
  return at;
}

/** A `>` ends any tag unless it is quoted, so the last few characters nearly always spare reading every tag. */
function surelyEndsOutsideTags(stretch: string): boolean {
  const close = stretch.lastIndexOf(">");
  if (stretch.includes("<", close + 1)) return false;
  return close === -1 || !(mayBeQuoted(stretch, close, '"') || mayBeQuoted(stretch, close, "'"));
}

function mayBeQuoted(stretch: string, position: number, quote: string): boolean {
  // Searching forwards is many times faster, and one kind of quote is often absent.
  if (!stretch.includes(quote)) return false;
  let before = stretch.lastIndexOf(quote, position) - 1;
  while (before >= 0 && stretch.charCodeAt(before) <= 0x20) before--;
  return stretch[before] === "=";
}
