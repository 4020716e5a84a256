// HTML's character references.
import type { Template } from "./placeholder";
import { escapeFirst } from "./placeholder";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** Those that stand for punctuation which decides a place in a script, a style or a URL. */
const NAMED = new Map(
  Object.entries({
    ...{ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", grave: "`", sol: "/", bsol: "\\", ast: "*" },
    ...{ colon: ":", quest: "?", num: "#", lpar: "(", rpar: ")", tab: "\t", newline: "\n" },
  }),
);

export const asReference = (character: string): string => `&#${character.charCodeAt(0)};`;

/** `before` is the text that the value follows, which may end in the start of a reference. */
export function escapeHtml(value: string, before: string): string {
  const escaped = value.replace(/[&<>"']/g, (character) => ENTITIES[character]);
  return /(&#?\w*|<\/?\w*)$/.test(before.slice(-40)) ? escapeFirst(escaped, asReference) : escaped;
}

/** The template as the language inside an attribute gets to see it. */
export function decodeReferences({ texts, placeholders }: Template): Template {
  const decode = (reference: string, hex?: string, decimal?: string, name?: string): string => {
    if (name) return NAMED.get(name.toLowerCase()) ?? reference;
    const code = hex ? parseInt(hex, 16) : Number(decimal);
    return code > 0 && code < 0x80 ? String.fromCharCode(code) : "\uFFFD";
  };
  return { texts: texts.map((text) => text.replace(/&(?:#x([\da-f]+);?|#(\d+);?|(\w+);)/gi, decode)), placeholders };
}
