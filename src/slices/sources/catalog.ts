// Finds the source of each name, and loads it once a build.
import { resolve } from "path";
import { describeValue, messageOf } from "../../../compat/describe-value";
import { didYouMean } from "../../options/nearest";
import { LIMITS, TOO_LARGE } from "../limits";
import type { Marker, SliceRequest } from "../markup/markers";
import { findMarkers } from "../markup/markers";
import type { SliceFunction, SliceSource, StaticPageSliceOptions } from "../types";
import { Address, urlFor } from "./address";
import { fileInFolder, namesInFolder, readSlice, shownPath } from "./files";
import type { Fetched, Remote } from "./remote";
import { Timeout, withinTime } from "./waiting";

/** `reason` completes 'the slice "header", which'. */
export type Outcome =
  { kind: "found"; text: string; markers: Marker[] } | { kind: "unknown" | "failed"; reason: string };

export interface Load {
  request: SliceRequest;
  /** Whether another page may get another text. */
  isPerPage: boolean;
  /** The files that decide the outcome, whether they exist or not. */
  paths: string[];
  /** Set once `done` has resolved. */
  outcome?: Outcome;
  done: Promise<Outcome>;
}

const FUNCTION_TIMEOUT_MS = 60_000;

function remember<Value>(values: Map<string, Value>, key: string, create: () => Value): Value {
  if (!values.has(key)) values.set(key, create());
  return values.get(key) as Value;
}

function found(text: string): Outcome {
  if (Buffer.byteLength(text) > LIMITS.sliceSize) return { kind: "failed", reason: `${TOO_LARGE}.` };
  return { kind: "found", text, markers: findMarkers(text) };
}

/** Also by the rules of Windows, and of servers that drop a `;parameter`. */
const staysInside = (name: string): boolean =>
  !/[\\\p{Cc}\p{Cs}]|^[a-z]:/iu.test(name) && name.split("/").every((segment) => !/^[. ]*(;|$)/.test(segment));

export class Catalog {
  private readonly loads = new Map<string, Load>();
  private readonly files = new Map<string, ReturnType<typeof readSlice>>();
  private readonly responses = new Map<string, Promise<Fetched>>();
  private folderListing?: Promise<string[] | undefined>;

  constructor(
    private readonly options: StaticPageSliceOptions,
    private readonly context: string,
    private readonly remote: Remote,
  ) {}

  load(request: SliceRequest, page: string): Load {
    const source = this.declared(request.name);
    const isPerPage = typeof source === "function";
    return remember(this.loads, isPerPage ? `${request.key}\0${page}` : `:${request.name}`, () => {
      const paths: string[] = [];
      const outcome = isPerPage ? this.call(source, request, page) : this.find(request.name, source, paths);
      const done = outcome
        .catch((error: unknown): Outcome => ({ kind: "failed", reason: `failed to load: ${messageOf(error)}` }))
        .then((settled) => (load.outcome = settled));
      const load: Load = { request, isPerPage, paths, done };
      return load;
    });
  }

  /** Starts a load that a page is likely to ask for. A function is never called on a guess. */
  loadAhead(request: SliceRequest): void {
    if (typeof this.declared(request.name) !== "function") this.load(request, "");
  }

  private declared(name: string): SliceSource | undefined {
    const { slices = {} } = this.options;
    return Object.prototype.hasOwnProperty.call(slices, name) ? slices[name] : undefined;
  }

  private async call(source: SliceFunction, { name, params }: SliceRequest, page: string): Promise<Outcome> {
    try {
      const returned = source({ name, page, params: Object.fromEntries(params) });
      const timeout = this.options.timeout ?? FUNCTION_TIMEOUT_MS;
      const text: unknown = typeof returned === "string" ? returned : await withinTime(timeout, returned);
      if (typeof text === "string") return found(text);
      return {
        kind: "failed",
        reason: `is a function that must return a string, but returned ${describeValue(text)}.`,
      };
    } catch (error) {
      const fault = error instanceof Timeout ? error.message : `failed: ${messageOf(error)}`;
      return { kind: "failed", reason: `is a function that ${fault}` };
    }
  }

  private async find(
    name: string,
    source: Exclude<SliceSource, SliceFunction> | undefined,
    paths: string[],
  ): Promise<Outcome> {
    if (source === undefined) return this.lookUp(name, paths);
    if (typeof source === "string") return found(source.replace(/^\uFEFF/, ""));
    const { file, url, headers } = source as { file?: string; url: string; headers?: Record<string, string> };
    if (file !== undefined) {
      const path = resolve(this.context, file);
      const text = await this.read(path, paths);
      if (text === undefined) throw new Error(`${shownPath(this.context, path)} does not exist.`);
      return found(text);
    }
    const address = new Address(url.includes("[name]") ? urlFor(url, name) : url, headers);
    const fetched = await this.fetch(address);
    if ("absent" in fetched) throw new Error(`${address.shown} answered with status ${fetched.absent}.`);
    return found(fetched.text);
  }

  private async lookUp(name: string, paths: string[]): Promise<Outcome> {
    const { dir, url, headers } = this.options;
    if ((dir ?? url) !== undefined && !staysInside(name)) {
      const reason =
        `is not allowed: a name cannot lead outside ${dir === undefined ? "the base URL" : '"dir"'}. ` +
        'Write it like "header" or "shop/header", or give the slice its own { file } or { url }.';
      return { kind: "failed", reason };
    }
    const folder = dir && resolve(this.context, dir);
    const text = folder && (await this.read(fileInFolder(folder, name), paths));
    if (text !== undefined) return found(text);
    const address = url === undefined ? undefined : new Address(urlFor(url, name), headers);
    const fetched = address && (await this.fetch(address));
    if (fetched && "text" in fetched) return found(fetched.text);

    const inFolder = folder ? await (this.folderListing ??= namesInFolder(folder)) : [];
    const places = ["the slices option"];
    if (folder) places.push(shownPath(this.context, paths[0]) + (inFolder ? "" : " (there is no such folder)"));
    if (fetched) places.push(`${address.shown} (status ${fetched.absent})`);
    const hint = didYouMean(name, [...Object.keys(this.options.slices ?? {}), ...(inFolder ?? [])]);
    return { kind: "unknown", reason: `does not exist.${hint}\nLooked in: ${places.join(", ")}` };
  }

  private async read(path: string, paths: string[]): Promise<string | undefined> {
    paths.push(path);
    const file = await remember(this.files, path, () => readSlice(path, shownPath(this.context, path)));
    if (file && file.realPath !== path) paths.push(file.realPath);
    return file?.text;
  }

  private fetch(address: Address): Promise<Fetched> {
    return remember(this.responses, address.key, () => this.remote.fetch(address));
  }
}
