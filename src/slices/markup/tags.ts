// Tags as the HTML standard's tokenizer reads them. Its white space is narrower than `\s`.

const TAG_NAME = /<\/?[a-z][^\t\n\f\r />]*/iy;
const ATTRIBUTE =
  /[\t\n\f\r /]*(?:([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*)))?)?/y;

export interface Attribute {
  /** In lower case. */
  name: string;
  start: number;
  /** As typed, with its character references. Absent without `=`. */
  value?: string;
  valueStart: number;
  isQuoted: boolean;
}

export interface Tag {
  /** In lower case. */
  name: string;
  nameEnd: number;
  isEndTag: boolean;
  isSelfClosing: boolean;
  attributes: Attribute[];
  end: number;
}

/** The position after whatever the `<` at `open` begins: a tag, a doctype or the like, or nothing. */
export function endOfTag(html: string, open: number): number {
  TAG_NAME.lastIndex = open;
  if (!TAG_NAME.test(html)) {
    return /[!?/]/.test(html.charAt(open + 1)) ? html.indexOf(">", open) + 1 || html.length : open + 1;
  }
  ATTRIBUTE.lastIndex = TAG_NAME.lastIndex;
  while (ATTRIBUTE.exec(html)?.[1] !== undefined);
  return Math.min(ATTRIBUTE.lastIndex + 1, html.length);
}

/** The tag that the `<` at `open` begins, if it begins one. */
export function tagAt(html: string, open: number): Tag | undefined {
  TAG_NAME.lastIndex = open;
  if (!TAG_NAME.test(html)) return undefined;
  const nameEnd = (ATTRIBUTE.lastIndex = TAG_NAME.lastIndex);
  const isEndTag = html[open + 1] === "/";
  const attributes: Attribute[] = [];
  for (;;) {
    const from = ATTRIBUTE.lastIndex;
    const [typed = "", name, double, single, bare] = ATTRIBUTE.exec(html) as (string | undefined)[];
    if (name === undefined) {
      const end = Math.min(ATTRIBUTE.lastIndex + 1, html.length);
      const name = html.slice(open + (isEndTag ? 2 : 1), nameEnd).toLowerCase();
      return { name, nameEnd, isEndTag, isSelfClosing: typed.endsWith("/"), attributes, end };
    }
    const start = from + typed.indexOf(name);
    const quote = double !== undefined ? '"' : single !== undefined ? "'" : undefined;
    const valueStart = quote ? html.indexOf(quote, start + name.length) + 1 : ATTRIBUTE.lastIndex - (bare ?? "").length;
    attributes.push({
      name: name.toLowerCase(),
      start,
      value: double ?? single ?? bare,
      valueStart,
      isQuoted: !!quote,
    });
  }
}

/** Of two attributes with one name, the first counts. */
export function valueOf(tag: Tag | undefined, name: string): string | undefined {
  const attribute = tag?.attributes.find((each) => each.name === name);
  return attribute && (attribute.value ?? "");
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
