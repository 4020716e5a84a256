// Where the text of a path template was written, going by what webpack is finally given.
import { isPlain } from "../../../support/plain-data";
import { hasOldPlaceholder, literalsIn } from "../advice/options";

export interface Template {
  /** From the holder down, such as `["options", "filename"]`. */
  keys: string[];
  text: string;
  /** `text` is then one literal in the function's source. */
  isFunction: boolean;
}

export function templatesIn(holder: object, depth: number, above: string[] = []): Template[] {
  if (depth === 0 || typeof holder === "function") return [];
  return Object.entries(Object.getOwnPropertyDescriptors(holder)).flatMap(([key, { value }]): Template[] => {
    const keys = [...above, key];
    if (typeof value === "string") return hasOldPlaceholder(value) ? [{ keys, text: value, isFunction: false }] : [];
    if (typeof value === "function") return literalsIn(String(value)).map((text) => ({ keys, text, isFunction: true }));
    return isPlain(value) ? templatesIn(value, depth - 1, keys) : [];
  });
}

/** webpack quotes a template, makes a comment of it, or derives a chunk's name from it. */
export const gistOf = (text: string): string => text.replace(/\[(id|name)\]\.|[\s*"\\]/g, "");

/** How much of `template` the text accounts for. */
export const shareOf = (text: string, template: string): number =>
  gistOf(template).includes(gistOf(text)) ? gistOf(text).length : 0;
