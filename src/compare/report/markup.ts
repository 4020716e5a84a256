/** HTML that is safe to insert as it is. Only `html` makes it. */
class Markup {
  constructor(readonly text: string) {}
}
export type { Markup };

type Part = Markup | string | number | false | undefined | Part[];

export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

function render(part: Part): string {
  if (Array.isArray(part)) return part.map(render).join("");
  if (part instanceof Markup) return part.text;
  return part === false || part === undefined ? "" : escapeHtml(String(part));
}

/** A template tag that escapes every value, so that text from the site stays text. */
export const html = (strings: TemplateStringsArray, ...parts: Part[]): Markup =>
  new Markup(strings.reduce((text, string, at) => text + render(parts[at - 1]) + string));
