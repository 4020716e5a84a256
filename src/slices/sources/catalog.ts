// Finds the source of each name, and loads it once a build.
import { existsSync } from "fs";
import { resolve } from "path";
import { describeValue, messageOf } from "../../../support/describe-value";
import { lazily } from "../../../support/lazily";
import type { Allowance, Claim } from "../limits";
import { Abandoned } from "../limits";
import type { SliceRequest } from "../markup/marker-syntax";
import type { Address } from "../remote/address";
import type { Fetched, Remote } from "../remote/remote";
import type { SliceFunction, SliceSource, StaticPageSliceOptions } from "../types";
import type { SliceFile } from "./files";
import { fileInFolder, readSlice, shownPath, spellingsOf } from "./files";
import type { SliceText } from "./slice";
import { Slice } from "./slice";
import { Timeout, withinTime } from "./waiting";

const { describePathAsText, filesInFolder, suggestPath, suggestSlice } = lazily(
  () => require("./near-misses") as typeof import("./near-misses"),
);
const { addressOf } = lazily(() => require("../remote/address") as typeof import("../remote/address"));

/** `reason` completes 'the slice "header", which'. An abandoned load is started anew for the next page that asks. */
export type Outcome = { kind: "found"; slice: Slice } | { kind: "unknown" | "failed" | "abandoned"; reason: string };

export interface Load {
  key: string;
  request: SliceRequest;
  /** Whether another page may get another text. */
  isPerPage: boolean;
  /** The files that decide the outcome, whether they exist or not. */
  paths: string[];
  /** Set once `done` has resolved. */
  outcome?: Outcome;
  done: Promise<Outcome>;
}

/** A load while it runs. */
interface Job {
  name: string;
  paths: string[];
  allowance: Allowance;
  claim: Claim;
}

const FUNCTION_TIMEOUT_MS = 60_000;
const MAY_BE_PATH = /^\s*(?=.*[./\\])[^<>\n\0]{1,1000}\s*$/;

/** Also by the rules of Windows, and of servers that drop a `;parameter`. */
const staysInside = (name: string): boolean =>
  !/[\\\p{Cc}\p{Cs}]|^[a-z]:/iu.test(name) && name.split("/").every((segment) => !/^[. ]*(;|$)/.test(segment));

function found(source: SliceText, { claim }: Job): Outcome {
  const slice = new Slice(source);
  claim(slice.size);
  return { kind: "found", slice };
}

export class Catalog {
  private readonly loads = new Map<string, Load>();
  private readonly files = new Map<string, Promise<SliceFile | undefined>>();
  private readonly responses = new Map<string, Promise<Fetched>>();
  private readonly folder: string | undefined;
  private folderListing?: Promise<string[] | undefined>;

  constructor(
    private readonly options: StaticPageSliceOptions,
    private readonly context: string,
    private readonly remote: () => Remote,
  ) {
    this.folder = options.dir && resolve(context, options.dir);
  }

  /** A load that this starts takes its room from `allowance`. */
  load(request: SliceRequest, page: string, allowance: Allowance): Load {
    const { name } = request;
    const source = this.declared(name);
    const isPerPage = typeof source === "function";
    const key = isPerPage ? `${page}\0${request.key}` : name;
    return allowance.remember(this.loads, key, () => {
      const claim: Claim = (size) => {
        allowance.hold(key, size, name);
        if (allowance.exceededAt !== undefined) throw new Abandoned();
      };
      const job: Job = { name, paths: [], allowance, claim };
      const done = (isPerPage ? this.call(source, request, page, job) : this.find(source, job))
        .catch((error: unknown): Outcome => {
          allowance.hold(key, 0, name);
          if (!(error instanceof Abandoned)) return { kind: "failed", reason: `failed to load: ${messageOf(error)}` };
          if (this.loads.get(key) === load) this.loads.delete(key);
          return { kind: "abandoned", reason: "was not loaded." };
        })
        .then((outcome) => (load.outcome = outcome));
      const load: Load = { key, request, isPerPage, paths: job.paths, done };
      return load;
    });
  }

  /** Starts a load that a page is likely to ask for. A function is never called on a guess. */
  loadAhead(request: SliceRequest, allowance: Allowance): void {
    if (typeof this.declared(request.name) !== "function") this.load(request, "", allowance);
  }

  /** Whether there is a slice of this name, as far as can be told without a request. */
  has(name: string): boolean {
    if (this.declared(name) !== undefined) return true;
    return this.folder !== undefined && staysInside(name) && existsSync(fileInFolder(this.folder, name));
  }

  private declared(name: string): SliceSource | undefined {
    const { slices } = this.options;
    const key = slices && spellingsOf(name).find((each) => Object.prototype.hasOwnProperty.call(slices, each));
    return key === undefined ? undefined : slices?.[key];
  }

  private async call(source: SliceFunction, { name, params }: SliceRequest, page: string, job: Job): Promise<Outcome> {
    let text: unknown;
    try {
      const returned = source({ name, page, params: Object.fromEntries(params) });
      const timeout = this.options.timeout ?? FUNCTION_TIMEOUT_MS;
      text = typeof returned === "string" ? returned : await withinTime(timeout, returned);
    } catch (error) {
      const fault = error instanceof Timeout ? error.message : `failed: ${messageOf(error)}`;
      return { kind: "failed", reason: `is a function that ${fault}` };
    }
    if (typeof text === "string") return found({ text, origin: "the function's text", doubts: [] }, job);
    return { kind: "failed", reason: `is a function that must return a string, but returned ${describeValue(text)}.` };
  }

  private async find(source: Exclude<SliceSource, SliceFunction> | undefined, job: Job): Promise<Outcome> {
    if (source === undefined) return this.lookUp(job);
    if (typeof source === "string") {
      const mayBePath = source.length < 2000 && MAY_BE_PATH.test(source);
      const doubt = mayBePath && describePathAsText(source, [this.context, this.folder ?? this.context]);
      return found({ text: source, origin: "its text", doubts: doubt ? [doubt] : [] }, job);
    }
    const { file, url, headers } = source as { file?: string; url: string; headers?: Record<string, string> };
    if (file !== undefined) {
      const read = await this.read(file, (spelling) => resolve(this.context, spelling), job);
      if (read) return found(read, job);
      const hint = await suggestPath(this.context, job.paths[0]);
      throw new Error(`${shownPath(this.context, job.paths[0])} does not exist.${hint}`);
    }
    const address = addressOf(url, headers, url.includes("[name]") ? job.name : undefined);
    const fetched = await this.fetch(address, job);
    if ("absent" in fetched) throw new Error(`${address.shown} answered with status ${fetched.absent}.`);
    return found(fetched, job);
  }

  private async lookUp(job: Job): Promise<Outcome> {
    const [{ name }, { folder, context }, { url, headers }] = [job, this, this.options];
    if ((folder ?? url) !== undefined && !staysInside(name)) {
      const reason =
        `is not allowed: a name cannot lead outside ${folder === undefined ? "the base URL" : '"dir"'}. ` +
        'Write it like "header" or "shop/header", or give the slice its own { file } or { url }.';
      return { kind: "failed", reason: reason + (await this.suggest(name)) };
    }
    const file = folder && (await this.read(name, (spelling) => fileInFolder(folder, spelling), job));
    if (file) return found(file, job);
    const address = url === undefined ? undefined : addressOf(url, headers, name);
    const fetched = address && (await this.fetch(address, job));
    if (fetched && "text" in fetched) return found(fetched, job);

    let hint = await this.suggest(name);
    const places = ["the slices option"];
    const lacksFolder = folder && !(await this.folderListing);
    if (folder) places.push(shownPath(context, job.paths[0]) + (lacksFolder ? " (there is no such folder)" : ""));
    if (lacksFolder) hint += (await suggestPath(context, folder)).replace(/\?$/, ' for "dir"?');
    if (fetched) places.push(`${address.shown} (status ${fetched.absent})`);
    return { kind: "unknown", reason: `does not exist.${hint}\nLooked in: ${places.join(", ")}` };
  }

  private async suggest(name: string): Promise<string> {
    const { folder = "", context, options } = this;
    const files = folder ? await (this.folderListing ??= filesInFolder(folder)) : [];
    return suggestSlice(name, Object.keys(options.slices ?? {}), shownPath(context, folder), files ?? []);
  }

  private async read(name: string, pathOf: (spelling: string) => string, job: Job): Promise<SliceFile | undefined> {
    for (const path of spellingsOf(name).map(pathOf)) {
      job.paths.push(path);
      const file = await job.allowance.remember(this.files, path, () => readSlice(this.context, path, job.claim));
      if (file && file.realPath !== path) job.paths.push(file.realPath);
      if (file) return file;
    }
    return undefined;
  }

  private fetch(address: Address, { allowance, claim }: Job): Promise<Fetched> {
    return allowance.remember(this.responses, address.key, () => this.remote().fetch(address, claim));
  }
}
