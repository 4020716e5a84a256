import { messageOf } from "../../../compat/describe-value";
import { charsetOfContentType } from "../encodings/charsets";
import { decodeSlice } from "../encodings/decode";
import type { Fetch, StaticPageSliceOptions } from "../types";
import type { Address } from "./address";
import type { Answer } from "./request";
import { isSuccess, Refusal, request } from "./request";
import type { Limiter } from "./waiting";
import { createLimiter, sleep, Timeout } from "./waiting";

const DEFAULTS = { timeout: 10_000, retries: 3, concurrency: 8 };
const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 5000;

/** The text, or the status with which the server says that it has no such slice. */
export type Fetched = { text: string } | { absent: number };

/** Fetches slices. It outlives a build, to ask for each only whether it has changed. */
export class Remote {
  private readonly known = new Map<string, { etag: string; text: string }>();
  private readonly limit: Limiter;

  constructor(private readonly options: StaticPageSliceOptions) {
    this.limit = createLimiter(options.concurrency ?? DEFAULTS.concurrency);
  }

  async fetch(address: Address): Promise<Fetched> {
    const known = this.known.get(address.key);
    const { status, headers, body } = await this.insist(address, known?.etag);
    if (status === 304 && known) return known;
    this.known.delete(address.key);
    if (status === 404 || status === 410) return { absent: status };
    if (!isSuccess(status)) {
      const advice = status === 401 || status === 403 ? ' Check the credentials in its "headers".' : "";
      throw new Error(`${address.shown} answered with status ${status}.${advice}`);
    }
    const text = decodeSlice(body, address.shown, charsetOfContentType(headers.get("content-type")));
    const etag = headers.get("etag");
    if (etag) this.known.set(address.key, { etag, text });
    return { text };
  }

  private async insist(address: Address, etag?: string): Promise<Answer> {
    const { timeout = DEFAULTS.timeout, retries = DEFAULTS.retries } = this.options;
    const fetch = this.options.fetch ?? (globalThis as { fetch?: Fetch }).fetch;
    if (!fetch) {
      throw new Error(`Node ${process.version} has no fetch. Pass one, such as node-fetch, as the option "fetch".`);
    }
    for (let attempt = 1; ; attempt++) {
      const result = await this.limit(() => request(fetch, address, timeout, etag)).catch((error: unknown) => ({
        error,
      }));
      const isAnswer = "status" in result;
      if (isAnswer && result.status < 500 && result.status !== 429) return result;
      // What a failed request throws may quote its credentials, so it is never kept as a cause.
      if (!isAnswer && (result.error instanceof Timeout || result.error instanceof Refusal)) {
        throw new Error(`${address.shown} ${result.error.message}`);
      }
      if (attempt > retries) {
        const fault = isAnswer
          ? `answered with status ${result.status}`
          : `could not be fetched: ${address.redact(reasonOf(result.error))}`;
        throw new Error(`${address.shown} ${fault}${attempt > 1 ? ` (${attempt} attempts)` : ""}.`);
      }
      const pause = Math.max(FIRST_PAUSE_MS * 2 ** (attempt - 1), isAnswer ? askedPause(result) : 0);
      await sleep(Math.min(pause, LONGEST_PAUSE_MS));
    }
  }
}

function askedPause({ headers }: Answer): number {
  const value = headers.get("retry-after") ?? "";
  return (/^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || 0;
}

/** The global `fetch` says only "fetch failed", and keeps the reason in `cause`. */
function reasonOf(error: unknown): string {
  const cause = (error as { cause?: { message?: string; code?: string } } | undefined)?.cause;
  return cause?.message || cause?.code || messageOf(error);
}
