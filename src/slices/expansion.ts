// Expands one marker and the markers beneath it, as far as their slices have been loaded.
import type { Filling, Problem } from "./documents";
import { inMegabytes, LIMITS } from "./limits";
import type { Marker, SliceRequest } from "./markup/markers";
import { createRequest } from "./markup/markers";
import { escapeHtml, fillParams } from "./markup/params";
import type { Catalog, Load } from "./sources/catalog";
import type { StaticPageSliceOptions } from "./types";

export const EXPANSION_LIMIT = `the limit of ${inMegabytes(LIMITS.expansionSize)} of slices for one page`;

class PastLimit extends Error {}

const showChain = (chain: SliceRequest[]): string => chain.map(({ name }) => name).join(" -> ");

export class Expansion {
  /** Absent when the marker stays. */
  readonly filling?: Filling;
  readonly problems: Problem[] = [];
  readonly loads = new Set<Load>();
  /** While there are any, the rest is provisional, and the marker is expanded anew once they have ended. */
  readonly awaited = new Set<Promise<unknown>>();
  isPerPage = false;

  private readonly chain: SliceRequest[] = [];
  /** Keeps the work in step with the slices' own size, however often they repeat each other. */
  private readonly texts = new Map<string, string | undefined>();
  private written = 0;

  constructor(
    request: SliceRequest,
    private readonly page: string,
    private readonly catalog: Catalog,
    private readonly missing: StaticPageSliceOptions["missing"],
  ) {
    try {
      const text = this.expand(request);
      if (text !== undefined) this.filling = { text };
    } catch (error) {
      if (!(error instanceof PastLimit)) throw error;
      this.awaited.clear();
      this.problems = [{ severity: "error", text: `asks for the slice "${request.name}", which ${error.message}` }];
    }
    this.texts.clear();
  }

  private expand(request: SliceRequest): string | undefined {
    if (this.texts.has(request.key)) return this.texts.get(request.key);
    if (this.chain.some(({ key }) => key === request.key)) {
      const text = `has a cycle of slices: ${showChain([...this.chain, request])}. Remove one of these markers.`;
      return void this.problems.push({ severity: "error", text });
    }
    this.checkNesting(request);

    const load = this.catalog.load(request, this.page);
    const { outcome } = load;
    this.loads.add(load);
    this.isPerPage ||= load.isPerPage;
    let text: string | undefined;
    if (!outcome) this.awaited.add(load.done);
    else if (outcome.kind === "found") text = this.assemble(request, outcome.text, outcome.markers);
    else if (outcome.kind === "failed" || this.missing !== "keep") {
      const severity = outcome.kind === "unknown" && this.missing === "warn" ? "warn" : "error";
      this.report(severity, request, outcome.reason);
    }
    this.texts.set(request.key, text);
    return text;
  }

  /** Markers are found before parameters go in, so a parameter never becomes a marker, nor is it escaped twice. */
  private assemble(request: SliceRequest, source: string, markers: Marker[]): string {
    const literal = (start: number, end: number): string =>
      fillParams(this.count(source.slice(start, end)), request.params, (value) => this.count(escapeHtml(value)));
    let [text, at] = ["", 0];
    for (const { start, end, content } of markers) {
      let inner: string | undefined;
      if ("fault" in content) this.report("error", request, content.fault);
      else {
        this.chain.push(request);
        inner = this.expand(this.passOn(content, request.params));
        this.chain.pop();
      }
      text += literal(at, start) + (inner ?? source.slice(start, end));
      this.checkSize(text.length);
      at = end;
    }
    return text + literal(at, source.length);
  }

  private passOn(inner: SliceRequest, params: SliceRequest["params"]): SliceRequest {
    if (params.size === 0 || !inner.key.includes("{{")) return inner;
    const fill = (text: string): string => fillParams(text, params, (value) => this.count(value));
    return createRequest(fill(inner.name), new Map(Array.from(inner.params, ([key, value]) => [key, fill(value)])));
  }

  private report(severity: Problem["severity"], request: SliceRequest, reason: string): void {
    const through = this.chain.length > 0 ? ` (through ${showChain(this.chain)})` : "";
    this.problems.push({ severity, text: `asks for the slice "${request.name}"${through}, which ${reason}` });
  }

  private count(text: string): string {
    this.checkSize((this.written += text.length));
    return text;
  }

  private checkSize(size: number): void {
    if (size > LIMITS.expansionSize) throw new PastLimit(`expands past ${EXPANSION_LIMIT}: ${this.culprit()}`);
  }

  private checkNesting(request: SliceRequest): void {
    if (this.chain.length >= LIMITS.depth) {
      const chain = [...this.chain, request];
      const hint = this.chain.some(({ name }) => name === request.name) ? " This looks like a cycle." : "";
      throw new PastLimit(`nests slices past the depth limit of ${LIMITS.depth}: ${showChain(chain)}.${hint}`);
    }
    if (this.texts.size >= LIMITS.nestedSlices) {
      throw new PastLimit(`expands past the limit of ${LIMITS.nestedSlices} slices for one marker: ${this.culprit()}`);
    }
  }

  private culprit(): string {
    return `look for slices that repeat each other${this.chain.length > 0 ? ` in ${showChain(this.chain)}` : ""}.`;
  }
}
