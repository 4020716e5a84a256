import type { DefaultTreeAdapterMap } from "parse5";
import type { Tools } from "../tools/load";

type Element = DefaultTreeAdapterMap["element"];
type Node = DefaultTreeAdapterMap["node"];

export interface PageScript {
  url?: string;
  code?: string;
  /** Only newer browsers run a module, and only older ones a `nomodule` script. */
  audience: "all" | "module" | "nomodule";
}

export interface Page {
  base?: string;
  scripts: PageScript[];
  styleSheets: string[];
  inlineStyles: string[];
  /** Every URL that the page loads or prefetches. */
  resources: string[];
  links: string[];
  integrity: { url: string; value: string }[];
  /** The title, and what `<meta>`, `<link>` and `<html>` say about the page. */
  head: string[];
  text: string;
}

const LOADED_LINK = /\b(stylesheet|icon|manifest|preload|prefetch|modulepreload|apple-touch-[\w-]+)\b/i;
const URL_ATTRIBUTES: Record<string, string[] | undefined> = {
  img: ["src"],
  source: ["src"],
  video: ["src", "poster"],
  audio: ["src"],
  track: ["src"],
  iframe: ["src"],
  embed: ["src"],
  object: ["data"],
  input: ["src"],
  use: ["href"],
  image: ["href"],
  html: ["manifest"],
};

export function readPage(html: string, parse5: Tools["parse5"]): Page {
  const page: Page = {
    scripts: [],
    styleSheets: [],
    inlineStyles: [],
    resources: [],
    links: [],
    integrity: [],
    head: [],
    text: "",
  };
  const stack: Node[] = [parse5.parse(html)];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if ("value" in node) page.text += ` ${node.value}`;
    if ("tagName" in node) readElement(node, page);
    if (!("childNodes" in node) || /^(script|style|title|noscript)$/.test(node.nodeName)) continue;
    for (let at = node.childNodes.length - 1; at >= 0; at--) stack.push(node.childNodes[at]);
  }
  page.text = page.text.replace(/\s+/g, " ").trim();
  return page;
}

function readElement({ tagName, attrs, childNodes }: Element, page: Page): void {
  const get = (wanted: string): string | undefined => attrs.find(({ name }) => name === wanted)?.value.trim();
  const content = (): string => childNodes.map((child) => ("value" in child ? child.value : "")).join("");
  const load = (url: string | undefined): void => {
    const value = get("integrity");
    if (url) page.resources.push(url);
    if (url && value) page.integrity.push({ url, value });
  };
  const href = get("href");
  URL_ATTRIBUTES[tagName]?.forEach((name) => load(get(name)));
  for (const [, url] of get("srcset")?.matchAll(/(?:^|,)\s*(\S*[^\s,])(?:\s+[\d.]+[wx])?/g) ?? []) load(url);
  if (get("style")?.includes("url(")) urlsInCss(get("style") ?? "").forEach(load);

  if (tagName === "script") {
    const type = get("type")?.toLowerCase() ?? "";
    if (!/^$|^module$|(java|ecma)script$/.test(type)) return;
    const audience = type === "module" ? type : get("nomodule") === undefined ? "all" : "nomodule";
    page.scripts.push(get("src") ? { url: get("src"), audience } : { code: content(), audience });
    load(get("src"));
  } else if (tagName === "link" && href) {
    const rel = get("rel") ?? "";
    if (LOADED_LINK.test(rel)) load(href);
    if (/stylesheet/i.test(rel) || (get("as") === "style" && get("onload"))) page.styleSheets.push(href);
    else if (/icon|manifest/i.test(rel)) page.head.push(`link ${rel}`);
    else if (/canonical|alternate/i.test(rel)) page.head.push(`link ${rel}: ${href}`);
  } else if (tagName === "meta") {
    const name = get("name") ?? get("property") ?? get("http-equiv");
    // A policy lists the hashes of scripts, and the browser shows whether it still lets them run.
    if (/^content-security-policy$/i.test(name ?? "")) page.head.push("meta content-security-policy");
    else if (name && !/^(generator|content-type)$/i.test(name)) {
      page.head.push(`meta ${name}: ${(get("content") ?? "").replace(/\s*([,;])\s*/g, "$1 ").replace(/\.0\b/g, "")}`);
    }
  } else if (tagName === "style") page.inlineStyles.push(content());
  else if (tagName === "title") page.head.push(`title: ${content().replace(/\s+/g, " ").trim()}`);
  else if (tagName === "html" && get("lang")) page.head.push(`lang: ${get("lang")}`);
  else if (tagName === "base") page.base ??= href;
  else if (tagName === "a" && href) page.links.push(href);
}

export function urlsInCss(css: string): string[] {
  const pattern =
    /\/\*[^]*?\*\/|\burl\(\s*(?:"([^"]*)"|'([^']*)'|([^)]*))\s*\)|@import\s*["']([^"']+)|"[^"\n]*"|'[^'\n]*'/gi;
  return [...css.matchAll(pattern)]
    .map((match) => match.slice(1).find(Boolean)?.trim() ?? "")
    .filter((url) => url && !url.startsWith("data:"))
    .map((url) => url.replace(/\\(.)/g, "$1"));
}
