/** The candidate that a name is most likely a slip for, if any is close enough. */
export function nearest(name: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0) return undefined;
  const { distance } = require("fastest-levenshtein") as typeof import("fastest-levenshtein");
  const typed = name.toLowerCase();
  const scored = candidates.map((candidate) => ({ candidate, edits: distance(typed, candidate.toLowerCase()) }));
  const best = scored.reduce((a, b) => (b.edits < a.edits ? b : a));
  if (best.edits <= Math.max(2, Math.floor(name.length / 3))) return best.candidate;
  return candidates.find((candidate) => candidate.length > 2 && typed.includes(candidate.toLowerCase()));
}

/** A sentence to append to a message, with its leading space; empty when nothing is close. */
export function didYouMean(name: string, candidates: readonly string[]): string {
  const match = nearest(name, candidates);
  return match === undefined ? "" : ` Did you mean "${match}"?`;
}
