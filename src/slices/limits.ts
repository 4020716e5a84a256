const MB = 1024 * 1024;

/** Far above real use. They are there so that a runaway slice ends in a message. */
export const LIMITS = {
  sliceSize: 10 * MB,
  depth: 32,
  /** Of everything that goes into one page. */
  expansionSize: 50 * MB,
  /** Different slices, or sets of parameters, beneath one marker. */
  nestedSlices: 100_000,
};

export const inMegabytes = (size: number): string => `${size / MB} MB`;

export const TOO_LARGE = `is larger than the limit of ${inMegabytes(LIMITS.sliceSize)} for one slice`;
