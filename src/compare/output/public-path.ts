import { CannotRun } from "../../../support/cannot-run";
import { orNothing } from "../../../support/file-queries";
import { countEach } from "../collections";

/** Both builds are served under this name, so a page that shows its own address shows the same. Browsers trust it. */
export const ORIGIN = "http://site.localhost";

export const parseUrl = (url: string, base = ORIGIN): URL | undefined => orNothing(() => new URL(url, base));
const decoded = (path: string): string => orNothing(() => decodeURIComponent(path)) ?? path;
/** Without the scheme, which `//cdn.example` leaves open, and without the query. */
const addressOf = (url: URL): string => `//${url.host}${decoded(url.pathname)}`;
const OWN = addressOf(new URL(ORIGIN)).slice(0, -1);

/** The URLs under which the files of an output folder are found. */
export class PublicPath {
  /** Longest first, each with a host and a closing slash. */
  private readonly prefixes: string[];
  /** The path at which pages are opened. */
  readonly pagesAt: string;

  /** The likeliest prefix comes first. */
  private constructor(private readonly ranked: string[]) {
    this.pagesAt = ranked.find((prefix) => prefix.startsWith(`${OWN}/`))?.slice(OWN.length) ?? "/";
    this.prefixes = [...new Set([...ranked, OWN + this.pagesAt])].sort((a, b) => b.length - a.length);
  }

  static given(path: string): PublicPath {
    const url = parseUrl(path === "auto" ? "/" : path.replace(/\/?$/, "/"));
    if (!url || !/^https?:$/.test(url.protocol)) {
      throw new CannotRun(`The public path must be like /app/ or https://cdn.example/app/, but is "${path}".`);
    }
    return new PublicPath([addressOf(url)]);
  }

  /** From what stands before the name of a file in the URLs of a build, and from what its runtime declares. */
  static inferred(urls: string[], declared: string[], hasFile: (name: string) => boolean): PublicPath {
    const addresses = (list: string[]): string[] =>
      list.flatMap((url) => (/^(https?:)?\//.test(url) && parseUrl(url)) || []).map(addressOf);
    const found = addresses(urls).flatMap((address) => {
      for (let end = address.indexOf("/", 2) + 1; end > 0; end = address.indexOf("/", end) + 1) {
        if (hasFile(address.slice(end))) return [address.slice(0, end)];
      }
      return [];
    });
    const votes = countEach(found.length > 0 ? found : addresses(declared));
    // Another host in the runtime is where chunks come from, whatever the page says.
    for (const prefix of addresses(declared)) if (!prefix.startsWith(OWN) && !votes.has(prefix)) votes.set(prefix, 0);
    return new PublicPath([...votes].sort(([, a], [, b]) => b - a).map(([prefix]) => prefix));
  }

  urlOf(name: string): string {
    const path = (this.pagesAt + name).split("/").map(encodeURIComponent).join("/");
    return ORIGIN + path.replace(/%40/g, "@");
  }

  /** The names in the folder that a URL may stand for. */
  namesFor(url: URL): string[] {
    const address = addressOf(url).replace(/([^/])\/{2,}/g, "$1/");
    return this.prefixes
      .filter((prefix) => `${address}/`.startsWith(prefix))
      .map(({ length }) => address.slice(length));
  }

  get usesOtherHost(): boolean {
    return this.prefixes.some((prefix) => !prefix.startsWith(`${OWN}/`));
  }

  toString(): string {
    return (this.ranked[0] ?? "/").replace(OWN, "");
  }
}
