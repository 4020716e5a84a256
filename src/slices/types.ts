/** What a function slice is called with. */
export interface SliceContext {
  /** The name in the marker. */
  readonly name: string;
  /** The page's output name. A hash that an HTML plugin has yet to fill in is still a placeholder. */
  readonly page: string;
  /** The marker's further attributes, as typed. */
  readonly params: Readonly<Record<string, string>>;
}

export type SliceFunction = (context: SliceContext) => string | PromiseLike<string>;

/** HTML text, a file, a URL, or a function that returns HTML text. */
export type SliceSource = string | { file: string } | { url: string; headers?: Record<string, string> } | SliceFunction;

/** The part of a `Response` that is used, which the global `fetch`, undici and node-fetch all have. */
export interface FetchResponse {
  readonly status: number;
  readonly headers: { get(name: string): string | null };
  readonly body?: unknown;
  arrayBuffer(): Promise<ArrayBufferLike>;
}

export type Fetch = (
  url: string,
  // A `signal` comes with it, left untyped because each implementation declares its own AbortSignal.
  init: { headers: Record<string, string>; redirect: "manual" },
) => PromiseLike<FetchResponse>;

export type PageRule = RegExp | string | ((name: string) => boolean);

export interface StaticPageSliceOptions {
  /** Slices by name. */
  slices?: Record<string, SliceSource>;
  /** Any other name is `<dir>/<name>.html`. Relative to webpack's context. */
  dir?: string;
  /** Where a name that is not in `dir` is fetched: a URL with `[name]`, or a base to which the name is added. */
  url?: string;
  /** Request headers for `url`. */
  headers?: Record<string, string>;
  /** Which assets are pages. Default: `.html` and `.htm` files, and every page of an HTML plugin. */
  test?: PageRule | readonly PageRule[];
  /** What an unknown name is. With `"warn"` and `"keep"` the marker stays. Default: `"error"`. */
  missing?: "error" | "warn" | "keep";
  /** Milliseconds that one request, or one call of a function, may take. Default: 10,000 and 60,000. */
  timeout?: number;
  /** Further attempts after a 5xx, a 429 or a dropped connection. Default: 3. */
  retries?: number;
  /** Requests that may be open at once. Default: 8. */
  concurrency?: number;
  /** Sends the requests, as for a proxy. Default: Node's `http`, or a global `fetch` that has been set up. */
  fetch?: Fetch;
}
