// Finds the {{key}} of each parameter in a slice, and the text that takes its place.
import { nearest } from "../../../support/nearest";
import { createLineCounter } from "../markup/lines";
import type { Surroundings } from "../markup/regions";
import type { Problem } from "../problem";
import type { Slice } from "../sources/slice";
import { escapeInMarkup } from "./markup";
import type { Placeholder } from "./placeholder";
import { UnsafePlace } from "./placeholder";

type Params = ReadonlyMap<string, string>;

/** Any braces but those of a parameter belong to the page's own templates, and stay. */
const BRACES = /\{\{\{[^{}]*}}}|\{\{([^{}]*)}}/g;

/** For a marker in a slice, whose attributes are plain text. `count` is told of each value before it goes in. */
export function passParams(text: string, params: Params, count: (value: string) => void): string {
  return text.replace(BRACES, (braces, key: string | undefined) => {
    const value = key === undefined ? undefined : params.get(key.trim());
    if (value !== undefined) count(value);
    return value ?? braces;
  });
}

export interface FilledParams {
  /** Those outside the slice's markers, with their escaped values. Absent if one was refused. */
  placeholders?: Placeholder[];
  /** Each completes 'the slice "header", which'. */
  problems: Problem[];
}

export function fillParams(
  slice: Slice,
  params: Params,
  surroundings: Surroundings,
  count: (value: string) => void,
): FilledParams {
  const [{ text }, { markers }] = [slice, slice.readIn(surroundings)];
  const placeholders: Placeholder[] = [];
  const texts: string[] = [];
  const [unused, unfilled] = [new Set(params.keys()), new Set<string>()];
  let [at, nextMarker] = [0, 0];
  for (const { 0: braces, 1: typed, index: start = 0 } of text.matchAll(BRACES)) {
    const key = (typed as string | undefined)?.trim() ?? "";
    const value = params.get(key);
    if (value === undefined) {
      if (/^[^\s|()]{1,40}$/.test(key) && unfilled.size < 100) unfilled.add(key);
      continue;
    }
    unused.delete(key);
    while (nextMarker < markers.length && markers[nextMarker].end <= start) nextMarker++;
    if (nextMarker < markers.length && markers[nextMarker].start < start + braces.length) continue;
    count(value);
    texts.push(text.slice(at, start));
    placeholders.push({ key, start, end: (at = start + braces.length), value });
  }
  texts.push(text.slice(at));

  const problems = [...unused].flatMap((key) => describeUnused(key, [...unfilled]));
  const lineAt = createLineCounter(text);
  const has = ({ key, start }: Placeholder): string => `has {{${key}}} on line ${lineAt(start)}`;
  try {
    if (placeholders.length > 0) escapeInMarkup({ texts, placeholders }, surroundings);
  } catch (error) {
    if (!(error instanceof UnsafePlace)) throw error;
    const value = params.get(error.placeholder.key) as string;
    const shown = JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
    const reason = `${has(error.placeholder)} ${error.place}, where no escape keeps ${shown} as text. ${error.advice}`;
    return { problems: [...problems, { severity: "error", text: reason }] };
  }
  for (const each of placeholders)
    if (each.doubt) problems.push({ severity: "warn", text: `${has(each)} ${each.doubt}` });
  return { placeholders, problems };
}

/** A parameter may go unused, and braces may be Vue's. Only the two together, and alike, point to a slip. */
function describeUnused(key: string, unfilled: string[]): Problem[] {
  const alike = unfilled.filter((each) => Math.abs(each.length - key.length) <= 1);
  const meant = key.length > 3 ? nearest(key, alike) : alike.find((each) => each.toLowerCase() === key.toLowerCase());
  if (meant === undefined) return [];
  return [
    { severity: "warn", text: `has no {{${key}}}, and its {{${meant}}} stays unfilled. Did you mean ${meant}=?` },
  ];
}
