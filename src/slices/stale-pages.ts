// Tells, in watch mode, whether a page that is not being made again still has the right slices.
import { oncePer } from "../../support/memoize";
import { Allowance } from "./limits";
import type { SliceRequest } from "./markup/marker-syntax";
import type { Problem } from "./problem";
import type { Catalog, Load, Outcome } from "./sources/catalog";
import type { Slice } from "./sources/slice";

export type StaleCheck = (catalog: Catalog) => Promise<boolean>;

/** What a load gave, in a form that is small enough to keep for the next build. */
export interface Use {
  key: string;
  request: SliceRequest;
  isPerPage: boolean;
  digest: string;
}

const hashOf = oncePer(({ text }: Slice): string =>
  (require("crypto") as typeof import("crypto")).createHash("sha256").update(text).digest("base64"),
);

const digestOf = (outcome?: Outcome): string =>
  outcome?.kind === "found" ? hashOf(outcome.slice) : `${outcome?.kind}`;

const useOf = oncePer(({ key, request, isPerPage, outcome }: Load): Use => ({
  key,
  request,
  isPerPage,
  digest: digestOf(outcome),
}));

export const usesOf = (loads: Set<Load>): Use[] => Array.from(loads, (load) => useOf(load));

/** Nothing announces that a URL or a function has changed, so the slices are loaded and compared. */
export async function changedAmong(uses: Use[], page: string, catalog: Catalog): Promise<Use[]> {
  const allowance = new Allowance();
  const now = await Promise.all(uses.map(({ request }) => catalog.load(request, page, allowance).done));
  return uses.filter(({ digest }, index) => digestOf(now[index]) !== digest);
}

export function createStaleCheck(page: string, uses: Use[]): StaleCheck {
  return async (catalog) => (await changedAmong(uses, page, catalog)).length > 0;
}

/** Some plugins leave their unchanged assets out of a rebuild, where no slice can reach them. */
export class AbsentPages {
  private readonly pages = new Map<string, { paths: string[]; isStale: StaleCheck }>();
  private readonly offered = new Set<string>();

  startBuild(): void {
    this.offered.clear();
  }

  /** For an asset of this build that has markers. */
  remember(name: string, loads: Set<Load>): void {
    const paths = [...loads].flatMap((load) => load.paths);
    this.pages.set(name, { paths, isStale: createStaleCheck(name, usesOf(loads)) });
    this.offered.add(name);
  }

  forget(name: string): void {
    this.pages.delete(name);
  }

  /** As a build ends. Resolves to the files to keep watching, and to a warning for each page that is out of date. */
  async review(catalog: Catalog): Promise<{ paths: Set<string>; problems: Map<string, Problem> }> {
    const absent = [...this.pages].filter(([name]) => !this.offered.has(name));
    const problems = new Map<string, Problem>();
    // Beside pages that came again, an absent one is more likely deleted or renamed than left out.
    const suspects = this.offered.size === 0 ? absent : [];
    const verdicts = await Promise.all(suspects.map(([, { isStale }]) => isStale(catalog)));
    for (const [name] of suspects.filter((_page, index) => verdicts[index])) {
      const text =
        "was left out of this rebuild, and still has its old slices. " +
        "If copy-webpack-plugin 5 or older copies it, set copyUnmodified: true.";
      problems.set(name, { severity: "warn", text });
      this.pages.delete(name);
    }
    return { paths: new Set(absent.flatMap(([, { paths }]) => paths)), problems };
  }
}
