// Reads style sheets into a form that no minifier changes.
import type { AtRule, Container, Document } from "postcss";
import type { Tools } from "../tools/load";

export interface Declaration {
  /** The at-rules around it. */
  context: string;
  selector: string;
  property: string;
  value: string;
  where: string;
}

/** Properties that a minifier may merge into a shorthand of another name. */
const FAMILIES: [RegExp, string][] = [
  [/^(top|right|bottom|left)$/, "inset"],
  [/^line-height$/, "font"],
  [/^(align|justify)-/, "place"],
  [/gap$/, "gap"],
  [/^columns$/, "column"],
  [/^word-wrap$/, "overflow"],
  [/^page-break/, "break"],
  [/^(min|max)-.*|^text-(align|transform|shadow|overflow|indent)$|^box-.*|^--.*/, "$&"],
];

export function familyOf(property: string): string {
  for (const [pattern, family] of FAMILIES) if (pattern.test(property)) return family === "$&" ? property : family;
  return property.split("-")[0];
}

export function declarationsIn(css: string, where: string, postcss: Tools["postcss"]): Declaration[] {
  const declarations: Declaration[] = [];
  // Without `map: false` it would read the file that a comment names.
  postcss.parse(css, { map: false }).walkDecls(({ prop, value, parent }) => {
    const property = prop.startsWith("--") ? prop : prop.toLowerCase();
    const context = contextOf(parent);
    const selectors = parent?.type === "rule" ? parent.selectors : [""];
    for (const selector of selectors) declarations.push({ context, selector: plain(selector), property, value, where });
  });
  return declarations;
}

function contextOf(container: Container | Document | undefined): string {
  if (!container) return "";
  const outer = contextOf(container.parent);
  if (container.type !== "atrule") return outer;
  const { name, params } = container as AtRule;
  // Minifiers rename animations, and write `min-width: 40em` as `width >= 40em`.
  const condition = /keyframes$/.test(name) ? [] : (params.toLowerCase().match(/\d*\.?\d+[a-z]*|print|dark/g) ?? []);
  if (name === "media" && /^\s*all\s*$/.test(params)) return outer;
  return `${outer}@${[name.toLowerCase(), ...condition.map((word) => word.replace(/^0\./, ".")).sort()].join(" ")} `;
}

const plain = (selector: string): string =>
  selector
    .replace(/\/\*[^]*?\*\/|["']/g, "")
    .replace(/\s+/g, " ")
    .replace(/ ?([>+~,=]) ?/g, "$1")
    .replace(/([([]) | ([)\]])/g, "$1$2")
    .replace(/::/g, ":")
    .replace(/\*(?=[.#:[])/g, "")
    .replace(/\[(data-v|_ngcontent|_nghost)-[\w-]+\]/g, "[$1]")
    .replace(/:nth-(last-)?(child|of-type)\(1\)/g, (_all, last, kind) => `:${last ? "last" : "first"}-${kind}`)
    .replace(/\(even\)/g, "(2n)")
    .replace(/\(odd\)/g, "(2n+1)")
    .replace(/(?:^|(?<=[ >+~]))[A-Z][A-Z\d]*\b/g, (tag) => tag.toLowerCase())
    .trim()
    .replace(/^from$/, "0%")
    .replace(/^to$/, "100%");

/** Whether two values surely differ. Most values have several spellings, and are given the benefit of the doubt. */
export function surelyDiffer(a: string, b: string): boolean {
  const [one, other] = [a, b].map((value) => value.trim().toLowerCase());
  const [colour, otherColour] = [one, other].map(channelsOf);
  if (colour && otherColour) return colour.some((channel, at) => Math.abs(channel - otherColour[at]) > 2);
  const [length, otherLength] = [one, other].map((value) => /^(-?\d*\.?\d+)([a-z%]*)$/.exec(value));
  if (length && otherLength && length[2] === otherLength[2]) return Math.abs(+length[1] - +otherLength[1]) > 0.011;
  const KEYWORD =
    /^(none|block|inline|inline-block|flex|grid|hidden|visible|absolute|relative|fixed|static|left|right|center|red|green|blue|black|white)$/;
  return one !== other && KEYWORD.test(one) && KEYWORD.test(other);
}

const BASIC_COLOURS = new Map(
  Object.entries({ red: "#f00", green: "#008000", blue: "#00f", black: "#000", white: "#fff" }),
);

function channelsOf(written: string): number[] | undefined {
  const value = BASIC_COLOURS.get(written) ?? written;
  const hex = /^#([a-f\d]{3}|[a-f\d]{6})$/.exec(value)?.[1];
  if (hex) return (hex.length === 3 ? hex.replace(/./g, "$&$&") : hex).match(/../g)?.map((pair) => parseInt(pair, 16));
  return /^rgb\(\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)\s*\)$/.exec(value)?.slice(1).map(Number);
}
