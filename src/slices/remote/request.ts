// One attempt at a URL: its redirects, as in the Fetch standard, then its status and its body.
import type { Claim } from "../limits";
import { withinTime } from "../sources/waiting";
import { Address } from "./address";
import type { Body } from "./body";
import { readBody } from "./body";
import type { Reply, Transport } from "./transport";
import { Refusal } from "./transport";

export interface Answer {
  status: number;
  headers: Reply["headers"];
  /** Where the redirects have led, if there were any. */
  movedTo?: Address;
  /** Whether they led to another origin, so that the headers stayed behind. */
  hasLeftOrigin: boolean;
  /** Only of a response that is the slice. */
  body?: Body;
}

export interface Attempt {
  transport: Transport;
  address: Address;
  claim: Claim;
  /** An ETag means something only to the URL that gave it. */
  known?: { url: string; etag: string };
}

const REDIRECTS = [301, 302, 303, 307, 308];
const MAX_REDIRECTS = 20;

/** 202 only promises a result, and 206 and 226 are a part of one. */
const isTheSlice = (status: number): boolean => status >= 200 && status < 300 && ![202, 206, 226].includes(status);

export async function request(attempt: Attempt, timeout: number): Promise<Answer> {
  let abort: (() => void) | undefined;
  let isGivenUp = false;
  try {
    return await withinTime(
      timeout,
      follow(attempt, (next) => (isGivenUp ? next() : (abort = next))),
    );
  } catch (error) {
    isGivenUp = true;
    abort?.();
    throw error;
  }
}

/** By hand, since `fetch` would take a header such as X-Api-Key along to another server. */
async function follow(
  { transport, address, claim, known }: Attempt,
  onGiveUp: (abort: () => void) => void,
): Promise<Answer> {
  let [current, hasLeftOrigin] = [address, false];
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const url = new URL(current.url);
    // For good, or another server could have them sent to a path of its choice.
    hasLeftOrigin ||= url.origin !== new URL(address.url).origin;
    // Without max-age, fetch adds "no-cache", to which many servers never answer 304.
    const revalidation = known?.url === current.url && { "if-none-match": known.etag, "cache-control": "max-age=0" };
    const sent = { ...revalidation, ...current.headers, ...(!hasLeftOrigin && address.headers) };
    const reply = await transport(url, sent, onGiveUp);
    const { status, headers } = reply;
    const answer = { status, headers, hasLeftOrigin, movedTo: hops > 0 ? current : undefined };
    try {
      if (isTheSlice(status)) return { ...answer, body: await readWhole(reply, claim) };
    } catch (error) {
      reply.discard();
      throw error;
    }
    reply.discard();
    const location = REDIRECTS.includes(status) && headers.get("location");
    if (!location) return answer;
    current = new Address(resolveLocation(location, url).href);
  }
  throw new Refusal(`redirects more than ${MAX_REDIRECTS} times.`);
}

function readWhole(reply: Reply, claim: Claim): Promise<Body> {
  const [range, first, last, size] = /(\d+)-(\d+)\/(\d+)/.exec(reply.headers.get("content-range") ?? "") ?? [];
  if (range && Number(last) - Number(first) + 1 < Number(size)) {
    throw new Refusal(`answered with only a part of the slice (bytes ${range}).`);
  }
  return readBody(reply, claim);
}

function resolveLocation(location: string, from: URL): URL {
  if (/, (\/|https?:)/i.test(location)) throw new Refusal("redirects to more than one place.");
  // A header is read as Latin-1, and servers send the raw UTF-8 of a path.
  const encoded = location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  let url: URL;
  try {
    url = new URL(encoded, from);
  } catch {
    throw new Refusal("redirects to something that is no URL.");
  }
  if (!/^https?:$/.test(url.protocol)) throw new Refusal(`redirects to a ${url.protocol} URL.`);
  if (from.protocol === "https:" && url.protocol === "http:") {
    throw new Refusal("redirects from https to http, where the slice could be changed on its way.");
  }
  return url;
}
