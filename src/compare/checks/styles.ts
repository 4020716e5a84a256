import { orNothing } from "../../../support/file-queries";
import { ADVICE } from "../advice";
import { groupBy } from "../collections";
import type { Findings } from "../findings";
import { allScripts } from "../output/output";
import type { Builds } from "../output/pairs";
import type { Site } from "../output/references";
import type { Both } from "../result";
import type { Tools } from "../tools/load";
import { shortened } from "../wording";
import type { Declaration } from "./css-rules";
import { declarationsIn, familyOf, surelyDiffer } from "./css-rules";

const SCRIPT = /__webpack_require__|\bwebpack(?:Jsonp|Chunk)|\bmodule\.exports\s*=|\bfunction\s*\w*\([\w\s,]*\)\s*\{/;
const NAME = /[.#](?:[\w-]|\\.|[^\0-\x7f])+/g;
const PREFIXED = /(?:^|[:@])-(?:webkit|moz|ms|o)-/;

const isPrefixed = ({ context, selector, property }: Declaration): boolean =>
  [context, selector, property].some((part) => PREFIXED.test(part));
const written = ({ context, selector, property, value }: Declaration): string =>
  shortened(`${context}${selector} { ${property}: ${value} }`);

/** Rules may move between files, pages and scripts, so those of a whole build are compared. */
export function checkStyles(builds: Builds, postcss: Tools["postcss"], findings: Findings): void {
  const [before, after] = [builds.before, builds.after].map((site) => readStyles(site, postcss));
  for (const [name, holdsScript] of after.invalid) {
    const message = holdsScript ? "A style sheet holds JavaScript." : "A style sheet is not valid CSS.";
    const seen = { kind: "styles" as const, message, where: name };
    if (before.invalid.get(builds.predecessors.get(name) ?? "") === holdsScript) findings.sharedFaults.add(seen);
    else if (holdsScript) findings.differences.add(seen, ADVICE.scriptInStyles);
    else findings.differences.add(seen, ADVICE.content);
  }
  for (const name of before.invalid.keys()) findings.notChecked.add(`The rules in ${name}, which could not be parsed.`);

  const declarations = { before: before.declarations, after: after.declarations };
  const keepsPrefixes = after.declarations.some(isPrefixed) || before.declarations.filter(isPrefixed).length < 3;
  for (const lost of lostDeclarations(declarations)) {
    if (after.invalid.has(builds.successors.get(lost.where) ?? "")) continue;
    const seen = { kind: "styles" as const, where: lost.where, details: [written(lost)] };
    if (!isPrefixed(lost)) findings.differences.add({ ...seen, message: "Styles were lost." }, ADVICE.stylesLost);
    else if (keepsPrefixes) findings.notes.add({ ...seen, message: "Some vendor prefixes were dropped." });
    else findings.differences.add({ ...seen, message: "All vendor prefixes were lost." }, ADVICE.prefixesLost);
  }
  for (const { before: old, after: now } of changedDeclarations(declarations)) {
    const details = [`${written(old)} is now ${shortened(now.value)}`];
    const message = "A style has another value.";
    findings.differences.add({ kind: "styles", message, where: now.where, details }, ADVICE.stylesChanged);
  }
}

function readStyles(
  site: Site,
  postcss: Tools["postcss"],
): { declarations: Declaration[]; invalid: Map<string, boolean> } {
  const invalid = new Map<string, boolean>();
  const places = new Map<string, string>();
  for (const css of allScripts(site).flatMap(({ styles }) => styles)) places.set(css, "a script");
  for (const [name, { styles }] of site.scripts) for (const css of styles) places.set(css, name);
  for (const [name, page] of site.pages) for (const css of page.inlineStyles) places.set(css, name);
  for (const [name, css] of site.styleSheets) places.set(css, name);
  const declarations = [...places].flatMap(([css, where]) => {
    const parsed = orNothing(() => declarationsIn(css, where, postcss));
    if (site.styleSheets.has(where)) {
      const holdsScript = SCRIPT.test(css.replace(/\/\*[^]*?\*\/|url\([^)]*\)|expression\(.*/g, ""));
      if (holdsScript || !parsed) invalid.set(where, holdsScript);
    }
    return parsed ?? [];
  });
  return { declarations, invalid };
}

/** A class that only one build has may be a generated name. Such classes are told apart by number alone. */
function lostDeclarations({ before, after }: Both<Declaration[]>): Declaration[] {
  const [oldNames, newNames] = [before, after].map(
    (declarations) => new Set(declarations.flatMap(({ selector }) => selector.match(NAME) ?? [])),
  );
  const keyOf = (declaration: Declaration): string => {
    const { context, selector, property } = declaration;
    const general = selector.replace(NAME, (name) => (oldNames.has(name) && newNames.has(name) ? name : "?"));
    const what = property.startsWith("--") ? "--" : PREFIXED.test(property) ? property : familyOf(property);
    return `${context}${general} ${what}`;
  };
  const bySelector = (declarations: Declaration[] = []): Declaration[][] => [
    ...groupBy(declarations, ({ selector }) => selector).values(),
  ];
  const kept = groupBy(after, keyOf);
  return [...groupBy(before, keyOf)].flatMap(([key, declarations]) =>
    bySelector(declarations)
      .slice(bySelector(kept.get(key)).length)
      .map(([first]) => first),
  );
}

/** Which of several declarations wins depends on the page, so only the last within each place is looked for. */
function changedDeclarations({ before, after }: Both<Declaration[]>): Both<Declaration>[] {
  const keyOf = ({ context, selector, property }: Declaration): string => `${context}${selector} ${property}`;
  const now = groupBy(after, keyOf);
  return [...groupBy(before, keyOf)].flatMap(([key, declarations]) => {
    const candidates = now.get(key) ?? [];
    const old = declarations[declarations.length - 1];
    const hasChanged = candidates.length > 0 && candidates.every(({ value }) => surelyDiffer(old.value, value));
    return hasChanged && !/^@(font-face|\S*keyframes)/.test(key) ? [{ before: old, after: candidates[0] }] : [];
  });
}
