// Fills the pages of one build.
import type { PageDocument, Problem } from "./documents";
import { Expansion, EXPANSION_LIMIT } from "./expansion";
import { LIMITS } from "./limits";
import type { SliceRequest } from "./markup/markers";
import type { Catalog, Load } from "./sources/catalog";
import type { StaticPageSliceOptions } from "./types";

export interface FilledPage<Content> {
  /** Absent when no marker was filled. */
  content?: Content;
  problems: Problem[];
  loads: Set<Load>;
}

export class Filler {
  /** By request, the expansions that are the same on every page. */
  private readonly shared = new Map<string, Expansion>();

  constructor(
    readonly catalog: Catalog,
    private readonly missing: StaticPageSliceOptions["missing"],
  ) {}

  async fill<Content>(page: string, document: PageDocument<Content>): Promise<FilledPage<Content>> {
    const expansions = new Map<string, Expansion>();
    const waiting: Promise<void>[] = [];
    let size = 0;
    const keep = (request: SliceRequest, expansion: Expansion): void => {
      expansions.set(request.key, expansion);
      if (expansion.awaited.size === 0) size += expansion.filling?.text.length ?? 0;
    };
    const finish = async (request: SliceRequest, first: Expansion): Promise<void> => {
      for (let expansion = first; expansion.awaited.size > 0; keep(request, expansion)) {
        await Promise.all(expansion.awaited);
        if (size > LIMITS.expansionSize) return;
        if (this.shared.get(request.key) === expansion) this.shared.delete(request.key);
        expansion = this.expand(request, page);
      }
    };
    for (const { content } of document.markers) {
      if ("fault" in content || expansions.has(content.key) || size > LIMITS.expansionSize) continue;
      const expansion = this.expand(content, page);
      keep(content, expansion);
      if (expansion.awaited.size > 0) waiting.push(finish(content, expansion));
    }
    await Promise.all(waiting);
    return assemble(document, expansions);
  }

  private expand(request: SliceRequest, page: string): Expansion {
    const expansion = this.shared.get(request.key) ?? new Expansion(request, page, this.catalog, this.missing);
    if (!expansion.isPerPage) this.shared.set(request.key, expansion);
    return expansion;
  }
}

function assemble<Content>(document: PageDocument<Content>, expansions: Map<string, Expansion>): FilledPage<Content> {
  const problems: Problem[] = [];
  const loads = new Set<Load>();
  for (const expansion of expansions.values()) {
    for (const problem of expansion.problems) problems.push(problem);
    for (const load of expansion.loads) loads.add(load);
  }

  let size = 0;
  let isRefused = false;
  const fillings = document.markers.map(({ content }) => {
    if ("fault" in content) return void problems.push({ severity: "error", text: content.fault });
    const filling = expansions.get(content.key)?.filling;
    size += filling?.text.length ?? 0;
    if (size > LIMITS.expansionSize && !isRefused) {
      isRefused = true;
      problems.push({ severity: "error", text: `goes past ${EXPANSION_LIMIT} at the slice "${content.name}".` });
    }
    return filling;
  });
  const content = !isRefused && fillings.some(Boolean) ? document.render(fillings) : undefined;
  return { content, problems: [...problems, ...document.problems], loads };
}
