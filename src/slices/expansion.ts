// Expands one marker and the markers beneath it, as far as their slices have been loaded.
import { lazily } from "../../support/lazily";
import type { Filling } from "./documents";
import { readsAsOtherText } from "./encodings/decode";
import type { Allowance } from "./limits";
import { LIMITS, PAGE_LIMIT } from "./limits";
import type { SliceRequest } from "./markup/marker-syntax";
import { createRequest } from "./markup/marker-syntax";
import type { UnreadableMarker } from "./markup/markers";
import type { Surroundings } from "./markup/regions";
import { isSecondDocument } from "./markup/structure";
import type { Placeholder } from "./params/placeholder";
import type { Problem } from "./problem";
import { errorOf } from "./problem";
import type { Catalog, Load } from "./sources/catalog";
import type { Slice } from "./sources/slice";
import type { StaticPageSliceOptions } from "./types";

const { fillParams, passParams } = lazily(() => require("./params/params") as typeof import("./params/params"));

/** What the markers of one page are expanded with. */
export interface PageJob {
  page: string;
  catalog: Catalog;
  allowance: Allowance;
  missing: StaticPageSliceOptions["missing"];
}

export interface Expanded extends Filling {
  /** Set if the text begins a document, which fits only at the start of one. */
  document?: { slice: Slice; refusal: Problem };
}

class PastLimit extends Error {}

const showChain = (chain: SliceRequest[]): string => chain.map(({ name }) => name).join(" -> ");

export const keyOf = ({ key }: SliceRequest, within: Surroundings): string =>
  within === "html" ? key : `${key}\0${within}`;

export function problemsOf({ fault, ifSliceExists }: UnreadableMarker, catalog: Catalog): Problem[] {
  if (ifSliceExists === undefined) return [errorOf(fault)];
  return catalog.has(ifSliceExists) ? [{ severity: "warn", text: fault }] : [];
}

/** The refusal, if the text would put a second document between `before` and `after`. */
export function misfitOf({ document }: Expanded, before: string, after: string): Problem | undefined {
  const start = document?.slice.documentStart;
  if (!start) return undefined;
  const isElsewhere = start.isWhole && document.slice.source.isRedirected;
  return isElsewhere || isSecondDocument(start, before, after) ? document.refusal : undefined;
}

export class Expansion {
  /** Absent when the marker stays. */
  readonly filling?: Expanded;
  readonly problems: Problem[] = [];
  readonly loads = new Set<Load>();
  /** While there are any, the rest is provisional, and the marker is expanded anew once they have ended. */
  readonly awaited = new Set<Promise<unknown>>();
  isPerPage = false;

  private readonly chain: SliceRequest[] = [];
  /** Keeps the work in step with the slices' own size, however often they repeat each other. */
  private readonly results = new Map<string, Expanded | undefined>();
  private readonly ambiguous: NonNullable<Filling["ambiguous"]> = [];
  private written = 0;

  /** `job` is not kept, since other pages go on to use the result. */
  constructor(request: SliceRequest, within: Surroundings, job: PageJob) {
    try {
      const result = this.expand(request, within, job);
      if (result) this.filling = { ...result, ambiguous: this.ambiguous };
    } catch (error) {
      if (!(error instanceof PastLimit)) throw error;
      this.awaited.clear();
      this.problems = [errorOf(`asks for the slice "${request.name}", which ${error.message}`)];
    }
    this.results.clear();
  }

  private expand(request: SliceRequest, within: Surroundings, job: PageJob): Expanded | undefined {
    const key = keyOf(request, within);
    if (this.results.has(key) || job.allowance.exceededAt !== undefined) return this.results.get(key);
    if (this.chain.some((outer) => outer.key === request.key)) {
      const text = `has a cycle of slices: ${showChain([...this.chain, request])}. Remove one of these markers.`;
      return void this.problems.push(errorOf(text));
    }
    this.checkNesting(request);

    const load = job.catalog.load(request, job.page, job.allowance);
    const { outcome } = load;
    this.loads.add(load);
    this.isPerPage ||= load.isPerPage;
    let result: Expanded | undefined;
    if (!outcome) this.awaited.add(load.done);
    else if (outcome.kind === "found") {
      // It may have been loaded for another page.
      job.allowance.hold(load.key, outcome.slice.size, request.name);
      result = this.assemble(request, outcome.slice, within, job);
    } else if (outcome.kind !== "unknown" || job.missing !== "keep") {
      const severity = outcome.kind === "unknown" && job.missing === "warn" ? "warn" : "error";
      this.report(request, { severity, text: outcome.reason });
    }
    this.results.set(key, result);
    return result;
  }

  /** Markers are found before parameters go in, so a parameter never becomes a marker, nor is it escaped twice. */
  private assemble(request: SliceRequest, slice: Slice, within: Surroundings, job: PageJob): Expanded | undefined {
    const { markers } = slice.readIn(within);
    const source = this.count(slice.text);
    if (markers.length > LIMITS.placesInSlice) throw this.tooManyPlaces(request, "markers");
    let document = this.inspect(request, slice, within);
    const placeholders = request.params.size > 0 ? this.fill(request, slice, within) : [];
    if (!placeholders) return undefined;

    let [text, at, next] = ["", 0, 0];
    const copyUpTo = (end: number): void => {
      for (; next < placeholders.length && placeholders[next].start < end; at = placeholders[next++].end) {
        text += source.slice(at, placeholders[next].start) + placeholders[next].value;
      }
      text += source.slice(at, end);
      at = end;
      this.checkSize(text.length);
    };
    for (const { start, end, content, within: innerWithin } of markers) {
      copyUpTo(start);
      if ("fault" in content) {
        for (const problem of problemsOf(content, job.catalog)) this.report(request, problem);
        continue;
      }
      this.chain.push(request);
      const inner = this.expand(this.passOn(content, request.params), innerWithin, job);
      this.chain.pop();
      const misfit = inner?.document && misfitOf(inner, text, source.slice(end));
      if (misfit) {
        this.problems.push(misfit);
        // Once is enough, and each check reads all that came before.
        return undefined;
      }
      if (!inner) continue;
      document ??= inner.document;
      [text, at] = [text + inner.text, end];
    }
    copyUpTo(source.length);
    return { text, document };
  }

  /** Reports what may be wrong with a slice wherever it goes. */
  private inspect(request: SliceRequest, slice: Slice, within: Surroundings): Expanded["document"] {
    const { origin, isRedirected, isUtf8Assumed } = slice.source;
    const warn = (text: string): void => this.report(request, { severity: "warn", text });
    for (const doubt of slice.doubts) warn(`may be wrong: ${doubt}`);
    const { openEnd } = slice.readIn(within);
    if (openEnd) warn(`ends inside ${openEnd}, and so takes in the page after it. Is ${origin} cut short?`);
    if (isUtf8Assumed && readsAsOtherText(slice.text)) this.ambiguous.push(slice.source);

    if (!slice.documentStart || within === "text") return undefined;
    const { title } = slice.documentStart;
    const advice =
      isRedirected || /^https?:/.test(origin)
        ? 'If it is a sign-in or an error page, check the URL and its "headers".'
        : "Keep only what goes in the marker's place, without <!doctype>, <html>, <head> and <body>.";
    const text = `is a whole document, not a part of one: ${origin}${title ? `, titled "${title}"` : ""}. ${advice}`;
    return { slice, refusal: this.about(request, errorOf(text)) };
  }

  private fill(request: SliceRequest, slice: Slice, within: Surroundings): Placeholder[] | undefined {
    let places = 0;
    const { placeholders, problems } = fillParams(slice, request.params, within, (value) => {
      if (++places > LIMITS.placesInSlice) throw this.tooManyPlaces(request, "places for parameters");
      // An escape takes up to six characters, and they are counted before they are made.
      this.checkSize((this.written += value.length + 5 * value.replace(/[\w ]+/g, "").length));
    });
    for (const problem of problems) this.report(request, problem);
    return placeholders;
  }

  private passOn(inner: SliceRequest, params: SliceRequest["params"]): SliceRequest {
    if (params.size === 0 || !inner.key.includes("{{")) return inner;
    const fill = (text: string): string => passParams(text, params, (value) => this.count(value));
    return createRequest(fill(inner.name), new Map(Array.from(inner.params, ([key, value]) => [key, fill(value)])));
  }

  private about(request: SliceRequest, { severity, text }: Problem): Problem {
    const through = this.chain.length > 0 ? ` (through ${showChain(this.chain)})` : "";
    return { severity, text: `asks for the slice "${request.name}"${through}, which ${text}` };
  }

  private report(request: SliceRequest, problem: Problem): void {
    this.problems.push(this.about(request, problem));
  }

  private count(text: string): string {
    this.checkSize((this.written += text.length));
    return text;
  }

  private checkSize(size: number): void {
    if (size > LIMITS.pageSize) throw new PastLimit(`expands past ${PAGE_LIMIT}: ${this.culprit()}`);
  }

  private checkNesting(request: SliceRequest): void {
    if (this.chain.length >= LIMITS.depth) {
      const chain = [...this.chain, request];
      const hint = this.chain.some(({ name }) => name === request.name) ? " This looks like a cycle." : "";
      throw new PastLimit(`nests slices past the depth limit of ${LIMITS.depth}: ${showChain(chain)}.${hint}`);
    }
    if (this.results.size >= LIMITS.nestedSlices) {
      throw new PastLimit(`expands past the limit of ${LIMITS.nestedSlices} slices for one marker: ${this.culprit()}`);
    }
  }

  private tooManyPlaces({ name }: SliceRequest, what: string): PastLimit {
    return new PastLimit(`goes past the limit of ${LIMITS.placesInSlice} ${what} in one slice, in "${name}".`);
  }

  private culprit(): string {
    return `look for slices that repeat each other${this.chain.length > 0 ? ` in ${showChain(this.chain)}` : ""}.`;
  }
}
