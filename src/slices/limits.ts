const MB = 1024 * 1024;

/** Far above real use. They are there so that a runaway slice ends in a message. */
export const LIMITS = {
  sliceSize: 10 * MB,
  depth: 32,
  /** Of everything that goes into one page: as it is loaded, and again as it is expanded. */
  pageSize: 50 * MB,
  /** Different slices, or sets of parameters, beneath one marker. */
  nestedSlices: 100_000,
  /** Markers in one slice, and likewise places for its parameters. */
  placesInSlice: 100_000,
};

export const TOO_LARGE = `is larger than the limit of ${LIMITS.sliceSize / MB} MB for one slice`;

export const PAGE_LIMIT = `the limit of ${LIMITS.pageSize / MB} MB of slices for one page`;

/** Ends a load whose page has gone past its limit. */
export class Abandoned extends Error {}

/** Says how many bytes a load is about to hold. Throws `Abandoned` if its page has no room for them. */
export type Claim = (size: number) => void;

/** The room that one page has for the slices that are loaded for it. */
export class Allowance {
  /** The slice at which the page went past its limit. */
  exceededAt?: string;
  private readonly sizes = new Map<string, number>();
  private readonly releases: (() => void)[] = [];
  private total = 0;

  /** Sets the size of one load, which may have been given before. */
  hold(key: string, size: number, name: string): void {
    this.total += size - (this.sizes.get(key) ?? 0);
    this.sizes.set(key, size);
    if (this.total > LIMITS.pageSize) this.exceed(name);
  }

  exceed(name: string): void {
    this.exceededAt ??= name;
    for (const release of this.releases.splice(0)) release();
  }

  /** Keeps a value in a cache unless the page is refused. Refused pages would otherwise add up. */
  remember<Value>(cache: Map<string, Value>, key: string, create: () => Value): Value {
    if (cache.has(key)) return cache.get(key) as Value;
    const value = create();
    if (this.exceededAt !== undefined) return value;
    cache.set(key, value);
    this.releases.push(() => cache.get(key) === value && cache.delete(key));
    return value;
  }
}
