import type { Stats } from "fs";
import { statSync } from "fs";

/** For a question to the file system, where a failure only means that there is no answer. */
export function orNothing<Value>(attempt: () => Value): Value | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

export const isFolder = (path: string): boolean => orNothing(() => statSync(path).isDirectory()) ?? false;

/** Changes whenever a file is written or replaced, without reading it. */
export const stampOf = (facts: Partial<Pick<Stats, "ino" | "size" | "mtimeMs" | "ctimeMs">>): string =>
  `${facts.ino} ${facts.size} ${facts.mtimeMs} ${facts.ctimeMs}`;
