// Which language an attribute's value is in.
import type { Tag } from "../markup/tags";
import { valueOf } from "../markup/tags";
import type { Template } from "./placeholder";
import { escapeInScript } from "./script";
import { escapeInStyle } from "./style";
import { escapeInUrl, escapeInUrlList } from "./url";

const URL_NAME =
  /^(action|formaction|background|cite|longdesc|manifest|ping|poster|usemap|(data-.*|xlink:)?(href|src|ur[il]))$/;
const URL_LIST_NAME = /^(data-.*|image)?srcset$/;
const HANDLER_NAME = /^on(?!line$)[a-z]{3,}$/;
/** Of Vue, Alpine, Angular and htmx. Most hold an expression, and some a mere name. */
const DIRECTIVE_NAME = /^([@:([]|v-|x-|ng-|hx-on)/;
const PROSE_NAME = /^(title|alt|placeholder|label|value|aria-.*)$/;
const LOADS_DOCUMENT = /^(a|area|embed|frame|iframe|object|script|use)$/;

/** Whether a browser does nothing with such an attribute but keep its text. */
export const isPlainName = (name: string): boolean =>
  ![URL_NAME, URL_LIST_NAME, HANDLER_NAME, DIRECTIVE_NAME, /^(style|srcdoc|data|http-equiv)$/].some((rule) =>
    rule.test(name),
  );

/** Escapes for the language of the value, if it has one. The escape for the attribute itself is still to come. */
export function escapeInAttribute(template: Template, name: string, tag: Tag): void {
  const [start, ...rest] = template.texts;
  if (HANDLER_NAME.test(name)) escapeInScript(template);
  else if (name === "style") escapeInStyle(template);
  else if (URL_LIST_NAME.test(name)) escapeInUrlList(template);
  else if (URL_NAME.test(name) || (name === "data" && tag.name === "object")) {
    escapeInUrl(template, LOADS_DOCUMENT.test(tag.name));
  } else if (name === "content" && valueOf(tag, "http-equiv")?.toLowerCase() === "refresh") {
    const opening = /[;,]\s*(url\s*=\s*['"]?)?/i;
    const first = template.texts.findIndex((text) => opening.test(text));
    if (first === -1 || first === rest.length) return;
    const { index, 0: found } = opening.exec(template.texts[first]) as RegExpExecArray;
    const texts = [template.texts[first].slice(index + found.length), ...rest.slice(first)];
    escapeInUrl({ texts, placeholders: template.placeholders.slice(first) }, true);
  } else if (DIRECTIVE_NAME.test(name) || (!PROSE_NAME.test(name) && /^[\s[]*(\{\s*["'\w]|\[\s*")/.test(start))) {
    escapeInScript(template, true);
  } else if (!PROSE_NAME.test(name) && /^(https?:\/\/|\/\S*\?)/i.test(start) && !/\s/.test(template.texts.join(""))) {
    escapeInUrl(template);
  }
}
