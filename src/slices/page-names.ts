import type { PageRule, StaticPageSliceOptions } from "./types";

const PLACEHOLDER = /\[(?:\w+:)?\w*hash(?::[a-z]+\d*)?(?::(\d+))?]/gi;
const HTML_FILE = /\.html?$/i;

const withoutQuery = (name: string): string => name.replace(/\?.*/, "");

const withoutDot = (name: string): string => name.replace(/^(\.\/)+/, "");

function matches(rule: PageRule, name: string): boolean {
  if (typeof rule === "function") return rule(name);
  // search(), since test() on a global expression goes on from its last match.
  return typeof rule === "string" ? name.startsWith(withoutDot(rule)) : name.search(rule) !== -1;
}

/** Which assets, and which pages of an HTML plugin, the `test` option chooses. */
export class PageChoice {
  private readonly rules: PageRule[] | undefined;

  constructor(test: StaticPageSliceOptions["test"]) {
    this.rules = test === undefined ? undefined : [test].flat();
  }

  hasAsset(name: string): boolean {
    const path = withoutDot(withoutQuery(name));
    return this.rules?.some((rule) => matches(rule, path)) ?? HTML_FILE.test(path);
  }

  hasDraft(name: string): boolean {
    const likeFinalName = name.replace(PLACEHOLDER, (_placeholder, length = 20) => "0".repeat(Number(length)));
    return !this.rules || this.hasAsset(likeFinalName);
  }
}

/** Names of an HTML plugin's pages, which are recognised again once their hashes have been filled in. */
export class DraftNames {
  private readonly plain = new Set<string>();
  private readonly hashed = new Map<string, RegExp>();

  add(name: string): void {
    const pieces = name.replace(PLACEHOLDER, "\0").split("\0");
    if (pieces.length === 1) return void this.plain.add(name);
    const literals = pieces.map((piece) => piece.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    this.hashed.set(name, new RegExp(`^${literals.join("[\\w+/=-]+")}$`));
  }

  has(asset: string): boolean {
    return this.plain.has(asset) || [...this.hashed.values()].some((pattern) => pattern.test(asset));
  }
}
