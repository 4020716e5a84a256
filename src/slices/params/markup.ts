// Finds the place of each parameter in HTML, and escapes it for that place.
import type { Region, Surroundings } from "../markup/regions";
import { visitRegions } from "../markup/regions";
import { scriptLanguageOf } from "../markup/script-types";
import type { Attribute, Tag } from "../markup/tags";
import { endOfTag, tagAt } from "../markup/tags";
import { escapeInAttribute, isPlainName } from "./attributes";
import type { Placeholder, Template } from "./placeholder";
import { expectInert, UnsafePlace } from "./placeholder";
import { asReference, decodeReferences, escapeHtml } from "./references";
import { escapeInScript } from "./script";
import { escapeInStyle } from "./style";

/** No escape changes such a value, and it can be part of a name. */
const isWord = (value: string): boolean => /^[a-z\d][\w-]*$/i.test(value) && !value.endsWith("-");

const ACTIVE_ELEMENT =
  /^(base|embed|frame|iframe|link|math|meta|no(embed|frames|script)|object|plaintext|script|style|svg|template|textarea|title|xmp)$/;

export function escapeInMarkup(template: Template, surroundings: Surroundings = "html"): void {
  new MarkupEscaper(template).run(surroundings);
}

class MarkupEscaper {
  /** The template as a parser will see it, with a letter in place of each value that is more than a word. */
  private readonly html: string;
  private readonly placeholders: Placeholder[];
  private readonly spans: { start: number; end: number }[] = [];
  /** The first placeholder that is still to be escaped. */
  private next = 0;

  constructor({ texts, placeholders }: Template) {
    let html = texts[0];
    placeholders.forEach(({ value }, index) => {
      const standIn = isWord(value) ? value : "x";
      this.spans.push({ start: html.length, end: html.length + standIn.length });
      html += standIn + texts[index + 1];
    });
    this.html = html;
    this.placeholders = placeholders;
  }

  run(surroundings: Surroundings): void {
    let at = 0;
    visitRegions(this.html, surroundings, (region) => {
      this.inMarkup(at, region.start);
      if (this.hasAnyBefore(region.end)) this.inRegion(region);
      at = region.end;
    });
    this.inMarkup(at, this.html.length);
  }

  private hasAnyBefore(position: number): boolean {
    return this.next < this.spans.length && this.spans[this.next].start < position;
  }

  /** The stretch with the placeholders in it, which then count as dealt with. */
  private take(from: number, to: number): Template {
    const template: Template = { texts: [], placeholders: [] };
    let at = from;
    for (; this.hasAnyBefore(to); this.next++) {
      template.texts.push(this.html.slice(at, this.spans[this.next].start));
      template.placeholders.push(this.placeholders[this.next]);
      at = this.spans[this.next].end;
    }
    template.texts.push(this.html.slice(at, to));
    return template;
  }

  private inMarkup(from: number, to: number): void {
    for (let at = from; this.hasAnyBefore(to);) {
      const found = this.html.indexOf("<", at);
      const open = found === -1 || found > to ? to : found;
      // A "<" that begins no tag is text, and belongs to what the next value follows.
      if (this.hasAnyBefore(open)) escapeInText(this.take(Math.max(from, at - 1), open));
      if (open === to) return;
      at = endOfTag(this.html, open);
      if (!this.hasAnyBefore(at)) continue;
      const tag = tagAt(this.html, open);
      if (tag) this.inTag(tag);
      else for (const each of this.take(open, at).placeholders) expectInert(each, "in a declaration or a <? ?> block");
    }
  }

  private inRegion({ kind, tag, within, start, end }: Region): void {
    const template = this.take(start, end);
    const code = within === "html" ? template : decodeReferences(template);
    const language = kind === "script" ? scriptLanguageOf(tag) : kind;
    if (language === "style") escapeInStyle(code);
    else if (language === "script") escapeInScript(code);
    else if (language === "markup") escapeInMarkup(template);
    else if (language === "text" || language === "comment") escapeInText(template);
    else {
      const place = kind === "script" ? "in a script of an unknown type" : `in ${tag ? `<${tag.name}>` : "CDATA"}`;
      for (const placeholder of template.placeholders) expectInert(placeholder, place);
    }
    if (kind !== "comment") return;
    for (const each of template.placeholders) each.value = each.value.replace(/^[-!]|[-!]$/g, asReference) || " ";
  }

  private inTag(tag: Tag): void {
    for (const placeholder of this.take(0, tag.nameEnd).placeholders) {
      if (isWord(placeholder.value) && !ACTIVE_ELEMENT.test(tag.name)) continue;
      const advice = 'Only the name of an ordinary element can stand there. If the "<" before it is text, write &lt;.';
      throw new UnsafePlace(placeholder, "in the name of a tag", advice);
    }
    for (const attribute of tag.attributes) {
      const { name, start, value, valueStart } = attribute;
      expectPlainName(this.take(start, start + name.length), attribute);
      if (value === undefined || !this.hasAnyBefore(valueStart + value.length)) continue;
      escapeInValue(this.take(valueStart, valueStart + value.length), attribute, tag);
    }
  }
}

function escapeInText({ texts, placeholders }: Template): void {
  let before = "";
  placeholders.forEach((placeholder, index) => {
    before += texts[index];
    placeholder.value = escapeHtml(placeholder.value, before);
    if (placeholder.value) before = "";
  });
}

function expectPlainName({ texts, placeholders }: Template, { name, value }: Attribute): void {
  const isAlone = value === undefined && placeholders.length === 1 && !texts.join("");
  for (const placeholder of placeholders) {
    // As in <input {{flags}}>, for any number of attributes without a value.
    const words = isAlone ? placeholder.value.split(" ").filter(Boolean) : [placeholder.value];
    if (words.every((word) => isWord(word) && isPlainName(isAlone ? word.toLowerCase() : name))) continue;
    const advice = `Only a plain name such as "disabled" can stand there. For a value, write title="{{${placeholder.key}}}".`;
    throw new UnsafePlace(placeholder, "in the name of an attribute", advice);
  }
}

function escapeInValue(template: Template, { name, isQuoted }: Attribute, tag: Tag): void {
  const { texts, placeholders } = template;
  const decidesLanguage = name === "http-equiv" || (name === "type" && tag.name === "script");
  const unclear = decidesLanguage && placeholders.find(({ value }) => !isWord(value));
  if (unclear) throw new UnsafePlace(unclear, `in the attribute ${name}`, "Write that value in the slice itself.");

  if (name === "srcdoc") escapeInMarkup(decodeReferences(template));
  else escapeInAttribute(decodeReferences(template), name, tag);
  escapeInText(template);
  if (isQuoted) return;
  for (const each of placeholders) each.value = each.value.replace(/[\t\n\f\r =`]/g, asReference);
  // Without a value, the attribute would take the next one for it.
  if (placeholders.every(({ value }) => !value) && !texts.join("")) placeholders[0].value = '""';
  else if (!texts[0] && !placeholders[0].value && /^["']/.test(texts.join(""))) {
    throw new UnsafePlace(placeholders[0], "before the quote of an attribute", "Move it inside the quotes.");
  }
}
