import { messageOf } from "../../../support/describe-value";
import { charsetOfContentType } from "../encodings/charsets";
import { decodeSlice } from "../encodings/decode";
import type { Claim } from "../limits";
import { Abandoned } from "../limits";
import type { SliceText } from "../sources/slice";
import type { Limiter } from "../sources/waiting";
import { createLimiter, sleep, Timeout } from "../sources/waiting";
import type { StaticPageSliceOptions } from "../types";
import type { Address } from "./address";
import type { Answer, Attempt } from "./request";
import { request } from "./request";
import { chooseTransport, Refusal } from "./transport";

const DEFAULTS = { timeout: 10_000, retries: 3, concurrency: 8 };
const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 5000;
const SIGN_IN = /\b(log-?[io]n|sign[-_]?in|sso|authorize)\b/i;

/** The text, or the status with which the server says that it has no such slice. */
export type Fetched = SliceText | { absent: number };

/** Fetches slices. It outlives a build, to ask for each only whether it has changed. */
export class Remote {
  private readonly known = new Map<string, { url: string; etag: string; answer: Answer }>();
  private readonly limit: Limiter;

  constructor(private readonly options: StaticPageSliceOptions) {
    this.limit = createLimiter(options.concurrency ?? DEFAULTS.concurrency);
  }

  async fetch(address: Address, claim: Claim): Promise<Fetched> {
    const known = this.known.get(address.key);
    const latest = await this.insist({ transport: chooseTransport(this.options.fetch), address, claim, known });
    const { url } = latest.movedTo ?? address;
    const answer = latest.status === 304 && known?.url === url ? known.answer : latest;
    const { status, headers, body, movedTo } = answer;
    this.known.delete(address.key);
    if (status === 404 || status === 410) return { absent: status };
    const origin = originOf(address, answer);
    if (!body) throw new Error(`${origin} answered with status ${status}.${adviceFor(address, answer)}`);

    claim(body.bytes.length);
    const type = headers.get("content-type") ?? "";
    const slice = decodeSlice(body.bytes, origin, charsetOfContentType(type));
    if (body.doubt) slice.doubts.push(`${origin} ${body.doubt}`);
    if (/^application\/([\w.-]+\+)?json\b/i.test(type) && /^\s*(\{\s*"|\[\s*\{)/.test(slice.text)) {
      slice.doubts.push(`${origin} answered with JSON, not HTML. A function slice can fetch it and pick out the HTML.`);
    }
    if (movedTo && SIGN_IN.test(movedTo.shown) && !SIGN_IN.test(address.shown)) {
      slice.doubts.push(`${origin} looks like a sign-in form. Check the credentials in its "headers".`);
    }
    const etag = headers.get("etag");
    // Revalidating a body that may be cut short would keep it for good.
    if (etag && !body.doubt) this.known.set(address.key, { url, etag, answer });
    return { ...slice, isRedirected: movedTo !== undefined };
  }

  private async insist(attempt: Attempt): Promise<Answer> {
    const { timeout = DEFAULTS.timeout, retries = DEFAULTS.retries } = this.options;
    const { address, claim } = attempt;
    const send = async (): Promise<Answer> => {
      claim(0);
      return request(attempt, timeout);
    };
    for (let count = 1; ; count++) {
      const result = await this.limit(send).catch((error: unknown) => ({ error }));
      const isAnswer = "status" in result;
      if (isAnswer && result.status < 500 && result.status !== 429) return result;
      if (!isAnswer && result.error instanceof Abandoned) throw result.error;
      // What a failed request throws may quote its credentials, so it is never kept as a cause.
      if (!isAnswer && (result.error instanceof Timeout || result.error instanceof Refusal)) {
        throw new Error(`${address.shown} ${result.error.message}`);
      }
      if (count > retries) {
        const fault = isAnswer
          ? `${originOf(address, result)} answered with status ${result.status}`
          : `${address.shown} could not be fetched: ${address.redact(reasonOf(result.error))}`;
        throw new Error(`${fault}${count > 1 ? ` (${count} attempts)` : ""}.`);
      }
      const pause = Math.max(FIRST_PAUSE_MS * 2 ** (count - 1), isAnswer ? askedPause(result) : 0);
      await sleep(Math.min(pause, LONGEST_PAUSE_MS));
    }
  }
}

const originOf = (address: Address, { movedTo }: Answer): string =>
  movedTo ? `${address.shown} (redirected to ${address.redact(movedTo.shown)})` : address.shown;

function adviceFor(address: Address, { status, hasLeftOrigin }: Answer): string {
  if (status !== 401 && status !== 403) return "";
  return hasLeftOrigin && Object.keys(address.headers).length > 0
    ? ' Its "headers" are not sent on to another origin, so give the URL that it redirects to.'
    : ' Check the credentials in its "headers".';
}

function askedPause({ headers }: Answer): number {
  const value = headers.get("retry-after") ?? "";
  return (/^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || 0;
}

/** The global `fetch` says only "fetch failed", and a failure on several addresses has nothing but a code. */
function reasonOf(error: unknown): string {
  type Failure = { message?: string; code?: string; cause?: Failure } | undefined;
  const failure = (error as Failure)?.cause ?? (error as Failure);
  return failure?.message || failure?.code || messageOf(error);
}
