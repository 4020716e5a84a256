/** Any function, as code that wraps or replaces one sees it. */
export type Fn = (this: unknown, ...args: unknown[]) => unknown;

/** For a result or a failure that is of no interest. */
export const ignore = (): void => undefined;
