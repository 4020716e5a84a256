// Parameters in CSS.
import type { Placeholder, Template } from "./placeholder";
import { escapeFirst, UnsafePlace } from "./placeholder";
import { escapeInUrl } from "./url";

/** Stands for a placeholder. CSS has no use for this character, and reads it as U+FFFD. */
const GAP = "\0";
/** Anything up to one of these characters, with its escapes. Written so that a long data: URL needs no stack. */
const upTo = (stops: string): string => `[^${stops}\\\\]*(?:\\\\[^][^${stops}\\\\]*)*`;
const STRING = `"${upTo('"\\n')}"?|'${upTo("'\\n")}'?`;
const TOKEN = new RegExp(
  `(/\\*[^]*?(?:\\*/|$))|(?:url\\(|@import)\\s*(${STRING})|url\\(\\s*(${upTo(")")})|(${STRING})|\\\\?[^]`,
  "gi",
);

const hexEscape = (character: string): string => `\\${character.charCodeAt(0).toString(16)} `;
const inString = (value: string): string => value.replace(/[^ -\uffff]|["'\\<>&]/g, hexEscape);
const inBareUrl = (value: string): string => value.replace(/[^!-\uffff]|["'\\<>&()\x7f]/g, hexEscape);
const inComment = (value: string): string => inString(value).replace(/[*/]/g, hexEscape) || " ";

export function escapeInStyle({ texts, placeholders }: Template): void {
  const css = texts.map((text) => text.replace(/\0/g, "\uFFFD")).join(GAP);
  let next = 0;
  for (const match of css.matchAll(TOKEN)) {
    if (!match[0].includes(GAP)) continue;
    const [token, comment, quotedUrl, bareUrl, string] = match as (string | undefined)[];
    const inside = placeholders.slice(next, next + (token as string).split(GAP).length - 1);
    const url = quotedUrl?.slice(1) ?? bareUrl;
    if (url !== undefined) escapeInUrl({ texts: url.split(GAP), placeholders: inside });
    const escape = comment ? inComment : bareUrl ? inBareUrl : quotedUrl || string ? inString : undefined;
    for (const placeholder of inside) {
      const [before, after] = [texts[next].slice(-20), texts[++next]];
      if (!comment && /(^|[^\\])(\\\\)*\\$/.test(before)) {
        throw new UnsafePlace(placeholder, "after a backslash in CSS", "Pass the character itself.");
      }
      if (!escape) expectValue(placeholder, before, after);
      else if (!/\\[\da-f]{1,6}$|<\/?[a-z]*$/i.test(before)) placeholder.value = escape(placeholder.value);
      else placeholder.value = escapeFirst(escape(placeholder.value), hexEscape);
    }
    if (next === placeholders.length) return;
  }
}

/** Outside strings an escape would change the meaning, so a value has to be harmless as it is. */
function expectValue(placeholder: Placeholder, before: string, after: string): void {
  const bare = placeholder.value.replace(/"[\w .\x80-\uffff-]*"|'[\w .\x80-\uffff-]*'/g, "_");
  let depth = 0;
  const isBalanced = [...bare.replace(/[^()]/g, "")].every((each) => (depth += each === "(" ? 1 : -1) >= 0) && !depth;
  const opensComment = `${before.slice(-1)}${bare}${after.charAt(0)}`.includes("/*") || before.endsWith("<");
  const loads = /(url|src|image|image-set|expression)\(/i.test(bare + after.charAt(0));
  if (isBalanced && !opensComment && !loads && !/[;{}[\]<>&@!\\"'`]/.test(bare)) return;
  const advice =
    "A colour, a length, a font or the like can stand there. Put other text in quotes, and a URL in url().";
  throw new UnsafePlace(placeholder, "in CSS", advice);
}
