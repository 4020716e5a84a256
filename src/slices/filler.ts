// Fills the pages of one build.
import type { PageDocument } from "./documents";
import type { Expanded, PageJob } from "./expansion";
import { Expansion, keyOf, misfitOf, problemsOf } from "./expansion";
import { Allowance, LIMITS, PAGE_LIMIT } from "./limits";
import type { SliceRequest } from "./markup/marker-syntax";
import type { Marker } from "./markup/markers";
import type { Surroundings } from "./markup/regions";
import type { Problem } from "./problem";
import { errorOf } from "./problem";
import type { Catalog, Load } from "./sources/catalog";
import type { StaticPageSliceOptions } from "./types";

export interface FilledPage<Content> {
  /** Absent when no marker was filled. */
  content?: Content;
  problems: Problem[];
  loads: Set<Load>;
}

const keyOfMarker = ({ content, within }: Marker): string | undefined =>
  "fault" in content ? undefined : keyOf(content, within);

const sizeOf = (expansion?: Expansion): number => expansion?.filling?.text.length ?? 0;

export class Filler {
  /** By request, the expansions that are the same on every page. */
  private readonly shared = new Map<string, Expansion>();
  private last?: { keys: (string | undefined)[]; fillings: Expanded[]; loads: Set<Load> };

  constructor(
    readonly catalog: Catalog,
    private readonly missing: StaticPageSliceOptions["missing"],
  ) {}

  /** Returns a promise only if it has to expand something. */
  fill<Content>(page: string, document: PageDocument<Content>): FilledPage<Content> | Promise<FilledPage<Content>> {
    return this.fillAsBefore(document) ?? this.expandAndFill(page, document);
  }

  faultsOf({ markers }: PageDocument<unknown>): Problem[] {
    return markers.flatMap(({ content }) => ("fault" in content ? problemsOf(content, this.catalog) : []));
  }

  /** Most pages of a large site have the very markers of the page before them. */
  private fillAsBefore<Content>(document: PageDocument<Content>): FilledPage<Content> | undefined {
    const { last } = this;
    const { markers } = document;
    if (last?.keys.length !== markers.length || markers.some((marker, at) => keyOfMarker(marker) !== last.keys[at])) {
      return undefined;
    }
    return { content: document.render(last.fillings), problems: document.problems, loads: last.loads };
  }

  private async expandAndFill<Content>(page: string, document: PageDocument<Content>): Promise<FilledPage<Content>> {
    const allowance = new Allowance();
    const job: PageJob = { page, allowance, catalog: this.catalog, missing: this.missing };
    const expansions = new Map<string, Expansion>();
    let size = 0;
    const expand = (request: SliceRequest, within: Surroundings): Expansion => {
      const key = keyOf(request, within);
      const expansion = allowance.remember(this.shared, key, () => new Expansion(request, within, job));
      if (expansion.isPerPage) this.shared.delete(key);
      size += sizeOf(expansion) - sizeOf(expansions.get(key));
      expansions.set(key, expansion);
      if (size > LIMITS.pageSize) allowance.exceed(request.name);
      // Slices that were loaded for another page leave this one that much less room.
      else if (sizeOf(expansion) > 0) for (const load of expansion.loads) hold(allowance, load);
      return expansion;
    };
    const finish = async (request: SliceRequest, within: Surroundings, first: Expansion): Promise<void> => {
      for (let expansion = first; expansion.awaited.size > 0; expansion = expand(request, within)) {
        await Promise.all(expansion.awaited);
        if (this.shared.get(keyOf(request, within)) === expansion) this.shared.delete(keyOf(request, within));
        if (allowance.exceededAt !== undefined) return;
      }
    };

    const waiting: Promise<void>[] = [];
    for (const { content, within } of document.markers) {
      if ("fault" in content || expansions.has(keyOf(content, within)) || allowance.exceededAt !== undefined) continue;
      const expansion = expand(content, within);
      if (expansion.awaited.size > 0) waiting.push(finish(content, within, expansion));
    }
    if (waiting.length > 0) await Promise.all(waiting);
    const filled = assemble(document, expansions, job);
    const keys = document.markers.map(keyOfMarker);
    const fillings = keys.flatMap((key) => (key !== undefined && this.shared.get(key)?.filling) || []);
    const isFlawless = filled.content && filled.problems.length === 0 && fillings.length === keys.length;
    if (isFlawless && !fillings.some((each) => each.document)) this.last = { keys, fillings, loads: filled.loads };
    return filled;
  }
}

function hold(allowance: Allowance, { key, outcome, request }: Load): void {
  if (outcome?.kind === "found") allowance.hold(key, outcome.slice.size, request.name);
}

function assemble<Content>(
  document: PageDocument<Content>,
  expansions: Map<string, Expansion>,
  { allowance, catalog }: PageJob,
): FilledPage<Content> {
  const problems: Problem[] = [];
  const loads = new Set<Load>();
  for (const expansion of expansions.values()) {
    for (const problem of expansion.problems) problems.push(problem);
    for (const load of expansion.loads) loads.add(load);
  }

  let size = 0;
  const fillings = document.markers.map(({ content, within }) => {
    if ("fault" in content) return void problems.push(...problemsOf(content, catalog));
    const filling = expansions.get(keyOf(content, within))?.filling;
    size += filling?.text.length ?? 0;
    if (size > LIMITS.pageSize) allowance.exceed(content.name);
    return filling;
  });
  if (allowance.exceededAt !== undefined) {
    problems.push(errorOf(`goes past ${PAGE_LIMIT} at the slice "${allowance.exceededAt}".`));
    return { problems, loads };
  }
  if (fillings.some((filling) => filling?.document)) problems.push(...dropSecondDocuments(document, fillings));
  const content = fillings.some(Boolean) ? document.render(fillings) : undefined;
  return { content, problems: [...problems, ...document.problems], loads };
}

function dropSecondDocuments({ text, markers }: PageDocument<unknown>, fillings: (Expanded | undefined)[]): Problem[] {
  const refusals = new Map<Expanded, Problem>();
  const textOf = (from: number, to?: number): string =>
    fillings.slice(from, to).reduce((all, filling) => all + (filling?.text ?? ""), "");
  fillings.forEach((filling, index) => {
    if (!filling?.document) return;
    const { start, end } = markers[index];
    const refusal =
      refusals.get(filling) ??
      misfitOf(filling, text.slice(0, start) + textOf(0, index), text.slice(end) + textOf(index + 1));
    if (!refusal) return;
    refusals.set(filling, refusal);
    fillings[index] = undefined;
  });
  return [...refusals.values()];
}
