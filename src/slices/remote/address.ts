// A URL with its headers, and what may be said about it in a message.

const percentDecoded = (text: string): string =>
  (require("querystring") as typeof import("querystring")).unescape(text);

/** Shorter values are switches such as `v=2`, and hiding them would garble a message. */
const SHORTEST_SECRET = 4;

export class Address {
  /** Without user and password, which `fetch` refuses. They are in `headers`. */
  readonly url: string;
  readonly headers: Record<string, string> = {};
  /** Without the query too, where tokens travel. */
  readonly shown: string;
  readonly key: string;
  private readonly secrets: string[];

  constructor(href: string, headers: Record<string, string> = {}) {
    const url = new URL(href);
    const login = [url.username, url.password].map(percentDecoded);
    if (login.some(Boolean)) this.headers.authorization = `Basic ${Buffer.from(login.join(":")).toString("base64")}`;
    for (const [name, value] of Object.entries(headers)) this.headers[name.toLowerCase()] = value.trim();

    const query = url.search.slice(1).split("&");
    const values = [...Object.values(this.headers), ...query.map((pair) => pair.slice(pair.indexOf("=") + 1))];
    const words = values.flatMap((value) => [value, percentDecoded(value), ...value.split(/[\s;,=]+/)]);
    this.secrets = [...words, ...login, url.username, url.password]
      .filter((secret) => secret.length >= SHORTEST_SECRET)
      .sort((a, b) => b.length - a.length);

    this.url = url.origin + url.pathname + url.search;
    this.shown = url.origin + url.pathname + (url.search && "?...");
    this.key = JSON.stringify([this.url, Object.entries(this.headers).sort()]);
  }

  /** For the words of others, such as a `fetch` that quotes its request or its proxy. */
  redact(message: string): string {
    const withoutLogins = message.replace(/\/\/[^\s/]*@/g, "//").replace(/(\/\/[^\s?]*\?)\S+/g, "$1...");
    return this.secrets.reduce((text, secret) => text.split(secret).join("***"), withoutLogins);
  }
}

/** The URL of a name: in place of `[name]`, as the value of a query that ends in `=`, or beneath the base. */
function urlFor(base: string, name: string): string {
  const encoded = name.split("/").map(encodeURIComponent).join("/");
  if (base.includes("[name]")) return base.split("[name]").join(encoded);
  if (/\?.*=$/.test(base) && !/=[^&]*=$/.test(base)) return base + encoded;
  const url = new URL(base);
  url.pathname = `${url.pathname.replace(/\/$/, "")}/${encoded}`;
  return url.href;
}

export function addressOf(url: string, headers?: Record<string, string>, name?: string): Address {
  return new Address(name === undefined ? url : urlFor(url, name), headers);
}
