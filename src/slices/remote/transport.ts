// Sends one request. Node's own fetch takes a gzip stream that is cut short for a whole one, and likewise a chunked
// body or a reset after "Connection: close". So it is used only where someone has set it up, as for a proxy.
import type { IncomingMessage } from "http";
import type { Fetch, FetchResponse } from "../types";

export interface Reply {
  status: number;
  headers: FetchResponse["headers"];
  /** Throws if the body breaks off. */
  chunks(): AsyncIterable<Uint8Array>;
  /** Whether the chunks are surely still compressed as they were sent. A `fetch` may have decompressed them. */
  isAsSent: boolean;
  /** Whether a break may pass for the end, even between chunks, once the server has said "Connection: close". */
  trustsClose: boolean;
  /** An unread body holds its connection open, and the process with it. */
  discard(): void;
}

/** `onGiveUp` takes what ends the request early. */
export type Transport = (
  url: URL,
  headers: Record<string, string>,
  onGiveUp: (abort: () => void) => void,
) => Promise<Reply>;

/** A failure that another attempt would meet again. Its message completes a sentence that starts with the URL. */
export class Refusal extends Error {}

export function chooseTransport(given: Fetch | undefined): Transport {
  const { fetch } = globalThis as { fetch?: Fetch };
  if (given) return throughFetch(given);
  return fetch && (!/undici/i.test(String(fetch)) || hasOwnDispatcher()) ? throughFetch(fetch) : throughHttp;
}

/** Whether undici's setGlobalDispatcher() or NODE_USE_ENV_PROXY has given `fetch` a proxy, certificates or the like. */
function hasOwnDispatcher(): boolean {
  const globals = globalThis as Record<symbol, Record<symbol, { connect?: unknown } | undefined> | undefined>;
  const dispatcher =
    globals[Symbol.for("undici.globalDispatcher.2")] ?? globals[Symbol.for("undici.globalDispatcher.1")];
  if (!dispatcher) return false;
  const options = Object.getOwnPropertySymbols(dispatcher).find(({ description }) => description === "options");
  return dispatcher.constructor.name !== "Agent" || Boolean(options && dispatcher[options]?.connect);
}

const throughHttp: Transport = (url, headers, onGiveUp) =>
  new Promise((resolve, reject) => {
    const { get } = require(url.protocol === "https:" ? "https" : "http") as typeof import("http");
    const defaults = { accept: "*/*", "accept-encoding": "gzip, deflate, br", "user-agent": "webpack-plugin-bridge" };
    let failure: Error | undefined;
    async function* chunksOf(response: IncomingMessage): AsyncIterable<Buffer> {
      try {
        yield* response as AsyncIterable<Buffer>;
      } catch (error) {
        failure ??= error as Error;
      }
      if (failure || !response.complete) throw new Error("the connection broke before the body had ended");
    }
    const request = get(url.href, { headers: { ...defaults, ...headers } }, (response) => {
      const getHeader = (name: string): string | null => {
        const values = response.rawHeaders.filter((_value, at, all) => at % 2 && all[at - 1].toLowerCase() === name);
        return values.length > 0 ? values.join(", ") : null;
      };
      resolve({
        status: response.statusCode ?? 0,
        headers: { get: getHeader },
        chunks: () => chunksOf(response),
        isAsSent: true,
        trustsClose: false,
        discard: () => request.destroy(),
      });
    });
    request.on("error", (error) => reject((failure = error)));
    request.on("close", () => reject(new Error("the connection closed without an answer")));
    onGiveUp(() => request.destroy());
  });

interface Controller {
  signal: unknown;
  abort(): void;
}

const throughFetch =
  (fetch: Fetch): Transport =>
  async (url, headers, onGiveUp) => {
    // Node 14 has none, and there a request that is given up is left to end by itself.
    const { AbortController } = globalThis as { AbortController?: new () => Controller };
    const controller = AbortController && new AbortController();
    onGiveUp(() => controller?.abort());
    const init = {
      headers: { "accept-encoding": "identity", ...headers },
      redirect: "manual" as const,
      signal: controller?.signal,
      // With this, node-fetch leaves a compressed body as it is, and it can be checked.
      compress: false,
    };
    const response = await fetch(url.href, init);
    if (typeof response?.status !== "number" || typeof response.headers?.get !== "function") {
      throw new Refusal('got no Response from the function in the option "fetch".');
    }
    const body = response.body as { cancel?(): Promise<void>; resume?(): void } | null | undefined;
    return {
      status: response.status,
      headers: response.headers,
      async *chunks() {
        if (Symbol.asyncIterator in Object(body)) yield* body as AsyncIterable<Uint8Array>;
        else yield Buffer.from(await response.arrayBuffer());
      },
      isAsSent: false,
      // A web stream is that of undici. node-fetch looks for the last chunk.
      trustsClose: typeof body?.cancel === "function",
      discard: () => void (body?.cancel ? body.cancel().catch(() => undefined) : body?.resume?.()),
    };
  };
