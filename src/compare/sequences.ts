// Compares several samples of each side, so that what varies within one side is no difference between the two.
import { countEach } from "./collections";
import type { Both } from "./result";
import { shortened } from "./wording";

/** Scripts without spaces are split by character. */
export const wordsOf = (text: string): string[] =>
  text.match(/[\u0e00-\u0e7f\u3000-\u9fff]|[^\s\u0e00-\u0e7f\u3000-\u9fff]+/g) ?? [];

/** The items that every sample of `these` has more often than any sample of `those`. */
export function alwaysMore(these: string[][], those: string[][]): Set<string> {
  const [ours, theirs] = [these, those].map((samples) => samples.map(countEach));
  const counts = (samples: Map<string, number>[], item: string): number[] => samples.map((each) => each.get(item) ?? 0);
  return new Set(
    [...ours[0].keys()].filter((item) => Math.min(...counts(ours, item)) > Math.max(...counts(theirs, item))),
  );
}

/** The items that some samples of a side have more often than others. */
export function varying(samples: string[][]): Set<string> {
  const counts = samples.map(countEach);
  return new Set(samples.flat().filter((item) => counts.some((each) => each.get(item) !== counts[0].get(item))));
}

const isSame = (a: string[], b: string[]): boolean => a.length === b.length && a.every((item, at) => item === b[at]);

/** Where the sides differ in every sample: a stretch of each, from just before the first difference. */
export function lastingChange({ before, after }: Both<string[][]>, context: number): Both<string[]> | undefined {
  if (before.some((old) => after.some((now) => isSame(old, now)))) return undefined;
  const changed = new Set([...alwaysMore(before, after), ...alwaysMore(after, before)]);
  const noise = new Set([...varying(before), ...varying(after)].filter((item) => !changed.has(item)));
  const [olds, nows] = [before, after].map((side) => side.map((items) => items.filter((item) => !noise.has(item))));
  const keepsOrder = (side: string[][]): boolean => side.every((items) => isSame(items, side[0]));
  if (changed.size === 0 && !(keepsOrder(olds) && keepsOrder(nows))) return undefined;
  const [old, now] = [olds[0], nows[0]];
  if (isSame(old, now)) return undefined;

  let start = 0;
  while (old[start] === now[start]) start++;
  let fromEnd = 0;
  const shorter = Math.min(old.length, now.length);
  while (start + fromEnd < shorter && old[old.length - 1 - fromEnd] === now[now.length - 1 - fromEnd]) fromEnd++;
  const stretch = (items: string[]): string[] =>
    items.slice(Math.max(0, start - context), items.length - fromEnd + context);
  return { before: stretch(old), after: stretch(now) };
}

/** Two lines for a report, or none. */
export function changedWords(samples: Both<string[][]>, context = 3): string[] {
  const change = lastingChange(samples, context);
  const quoted = (words: string[]): string => (words.length > 0 ? shortened(words.join(" "), 240) : "(nothing)");
  return change ? [`before: ${quoted(change.before)}`, `after:  ${quoted(change.after)}`] : [];
}
