// Parameters in a URL.
import type { Placeholder, Template } from "./placeholder";
import { expectInert, UnsafePlace } from "./placeholder";
import { escapeInScript } from "./script";

const percentEncode = (text: string): string =>
  Array.from(Buffer.from(text), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");

const asComponent = (value: string): string => value.replace(/[^\w.~-]+/g, percentEncode);
const asFragment = (value: string): string => value.replace(/[^\w.~/-]+/g, percentEncode);
const asPath = (value: string): string => value.replace(/[^\w.~/:@+,;=&$!*%-]+|%(?![\da-f]{2})/gi, percentEncode);

/** A browser drops these before it looks at a URL. */
const tidy = (url: string): string => url.replace(/^[^!-\uffff]+|[\t\n\r]/g, "");

const RUNS_CODE = /^(javascript:|vbscript:|data:)/i;
const ENDS_IN_HOST = /^([a-z][a-z\d+.-]*:)?\/\/[^/?#]*$/i;

/** `loadsDocument` is for a URL whose content would run, were it an SVG image. */
export function escapeInUrl(template: Template, loadsDocument = false): void {
  const { texts, placeholders } = template;
  if (/^javascript:/i.test(tidy(texts[0]))) {
    escapeInScript({ texts: texts.map((text) => text.replace(/%([2-7][\da-f])/gi, decodeURIComponent)), placeholders });
    for (const each of placeholders) each.value = each.value.replace(/[%#]/g, percentEncode);
    return;
  }
  const isDataWithCode = /^(vbscript:|data:[^,]*(html|xml|script|css))/i.test(tidy(texts[0]));
  let url = "";
  let isAllParams = true;
  placeholders.forEach((placeholder, index) => {
    url = url ? url + texts[index] : tidy(texts[index]);
    isAllParams &&= !texts[index].trim() && !/[?#]/.test(url);
    if (isDataWithCode) {
      if (!/;base64,/i.test(texts[0])) expectInert(placeholder, "in a URL that holds code");
      placeholder.value = asComponent(placeholder.value);
    } else if (!isAllParams) placeholder.value = escapeAfter(url, placeholder);
    url = abridge(url + placeholder.value);
  });

  const whole = tidy(url + texts[placeholders.length]);
  const isPicture = /^data:image\//i.test(whole) && !loadsDocument;
  if (RUNS_CODE.test(whole) && !RUNS_CODE.test(tidy(texts[0])) && !isPicture) {
    const advice = "A parameter cannot make a javascript:, vbscript: or data: URL, other than for a picture.";
    throw new UnsafePlace(placeholders[0], "at the start of a URL", advice);
  }
}

/** Keeps all that decides the place of what follows, so that the work does not grow with the URL. */
function abridge(url: string): string {
  if (url.length < 2000) return url;
  return `${tidy(url).slice(0, 500)}/${url.includes("#") ? "#" : url.includes("?") ? "?" : ""}`;
}

function escapeAfter(start: string, placeholder: Placeholder): string {
  const { value } = placeholder;
  if (start.includes("#")) return asFragment(value);
  if (start.includes("?")) return asComponent(value);
  if (ENDS_IN_HOST.test(start)) {
    if (start.endsWith("//") || /^([/?#]|[\w.:\x80-\uffff-]*(\/|$))/.test(value)) return value;
    throw new UnsafePlace(placeholder, "in the host of a URL", 'If it is a path, put a "/" before it.');
  }
  if (start === "/" && value.startsWith("/")) {
    throw new UnsafePlace(placeholder, 'after the first "/" of a URL', "Two of them name a host, so remove one.");
  }
  if (/\S[?#][a-z]/i.test(value)) {
    placeholder.doubt =
      'in the path of a URL, so its "?" or "#" was percent-encoded. If that is right, write %3F or %23 in the value. ' +
      "To pass a link with a query or a fragment, let the parameter be the whole URL.";
  }
  return asPath(value);
}

/** For `srcset`: URLs with their sizes, between commas. */
export function escapeInUrlList({ texts, placeholders }: Template): void {
  if (placeholders.length === 1 && !texts.join("").trim()) return;
  let current: Template = { texts: [], placeholders: [] };
  texts.forEach((text, index) => {
    const parts = text.split(/\s+,?|,\s+/);
    if (parts.length > 1 || index === placeholders.length) {
      current.texts.push(parts[0]);
      if (current.placeholders.length > 0) escapeInUrl(current);
      current = { texts: [], placeholders: [] };
    }
    current.texts.push(parts[parts.length - 1].replace(/^[\d.]*[wx],/, ""));
    if (index < placeholders.length) current.placeholders.push(placeholders[index]);
  });
  for (const each of placeholders) each.value = each.value.replace(/\s|^,|,$/g, percentEncode);
}
