export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;

export const shortened = (text: string, length = 160): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

/** "a, b, c and 7 more" */
export function listed(names: string[], most = 3): string {
  const shown = names.slice(0, most).join(", ");
  return names.length > most ? `${shown} and ${(names.length - most).toLocaleString("en-US")} more` : shown;
}

export function inBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`;
}

export function growth(before: number, after: number): string {
  if (before === 0) return after === 0 ? "0%" : "new";
  const percent = Math.round((after / before - 1) * 100);
  return `${percent > 0 ? "+" : ""}${percent}%`;
}

export const firstLineOf = (error: unknown): string =>
  shortened((error instanceof Error ? error.message : String(error)).trim().split("\n")[0], 300);
