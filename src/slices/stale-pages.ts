// Tells, in watch mode, whether a page that is not being made again still has the right slices.
import type { Problem } from "./documents";
import type { Catalog, Load, Outcome } from "./sources/catalog";

export type StaleCheck = (catalog: Catalog) => Promise<boolean>;

const essence = (outcome?: Outcome): string | boolean =>
  outcome?.kind === "found" ? outcome.text : outcome?.kind === "failed";

/** Nothing announces that a URL or a function has changed, so the slices are loaded and compared. */
export function createStaleCheck(page: string, loads: Set<Load>): StaleCheck {
  const used = Array.from(loads, ({ request, outcome }) => ({ request, before: essence(outcome) }));
  return async (catalog) => {
    const now = await Promise.all(used.map(({ request }) => catalog.load(request, page).done));
    return now.some((outcome, index) => essence(outcome) !== used[index].before);
  };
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
    this.pages.set(name, { paths, isStale: createStaleCheck(name, loads) });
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
