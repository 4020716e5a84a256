import type { Data } from "../legacy/shapes";

/** `name?query` as `{ loader, options }`. */
export function splitLoader(request: string): Data {
  const [, loader, options] = /^([^?]*)(?:\?(.*))?$/s.exec(request) ?? [];
  return { loader, options };
}
