// One attempt at a URL: its redirects, its status and its body.
import { LIMITS, TOO_LARGE } from "../limits";
import type { Fetch, FetchResponse } from "../types";
import type { Address } from "./address";
import { withinTime } from "./waiting";

export interface Answer {
  status: number;
  headers: FetchResponse["headers"];
  /** Empty unless the status is a success. */
  body: Buffer;
}

/** A failure that another attempt would meet again. Its message completes a sentence that starts with the URL. */
export class Refusal extends Error {}

interface Controller {
  signal: unknown;
  abort(): void;
}

const REDIRECTS = [301, 302, 303, 307, 308];
const MAX_REDIRECTS = 10;

/** 206 is only a part of the slice. */
export const isSuccess = (status: number): boolean => status >= 200 && status < 300 && status !== 206;

export async function request(fetch: Fetch, address: Address, timeout: number, etag?: string): Promise<Answer> {
  // Node 14 has none, and there a request that is given up is left to end by itself.
  const { AbortController } = globalThis as { AbortController?: new () => Controller };
  const controller = AbortController && new AbortController();
  // Without max-age, fetch adds "no-cache", to which many servers never answer 304.
  const revalidation: Record<string, string> = etag ? { "if-none-match": etag, "cache-control": "max-age=0" } : {};
  const send: Send = (url, headers) => {
    const init = { headers: { ...revalidation, ...headers }, redirect: "manual" as const, signal: controller?.signal };
    return fetch(url, init);
  };
  try {
    return await withinTime(timeout, follow(send, address));
  } catch (error) {
    controller?.abort();
    throw error;
  }
}

type Send = (url: string, headers: Record<string, string>) => PromiseLike<FetchResponse>;

/** By hand, since `fetch` would take a header such as X-Api-Key along to another server. */
async function follow(send: Send, address: Address): Promise<Answer> {
  const home = new URL(address.url);
  for (let url = home, hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const response = await send(url.href, url.origin === home.origin ? address.headers : {});
    if (typeof response?.status !== "number" || typeof response.headers?.get !== "function") {
      throw new Refusal('got no Response from the function in the option "fetch".');
    }
    const { status, headers } = response;
    if (isSuccess(status)) return { status, headers, body: await readBody(response) };
    discard(response);
    const location = REDIRECTS.includes(status) && headers.get("location");
    if (!location) return { status, headers, body: Buffer.alloc(0) };
    url = new URL(location, url);
    if (!/^https?:$/.test(url.protocol)) throw new Refusal(`redirects to a ${url.protocol} URL.`);
  }
  throw new Refusal(`redirects more than ${MAX_REDIRECTS} times.`);
}

async function readBody(response: FetchResponse): Promise<Buffer> {
  if (Number(response.headers.get("content-length")) > LIMITS.sliceSize) {
    discard(response);
    throw new Refusal(`${TOO_LARGE}.`);
  }
  const isStream = Symbol.asyncIterator in Object(response.body);
  const stream = isStream ? (response.body as AsyncIterable<Uint8Array>) : [Buffer.from(await response.arrayBuffer())];
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > LIMITS.sliceSize) throw new Refusal(`${TOO_LARGE}.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** An unread body holds its connection open, and the process with it. */
function discard(response: FetchResponse): void {
  const body = response.body as { cancel?(): Promise<void>; resume?(): void } | null | undefined;
  if (body?.cancel) body.cancel().catch(() => undefined);
  else body?.resume?.();
}
