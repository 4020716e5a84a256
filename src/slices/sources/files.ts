import { promises as fs } from "fs";
import { basename, join, relative, sep } from "path";
import { messageOf } from "../../../support/describe-value";
import { isAscii } from "../encodings/charsets";
import { decodeSlice } from "../encodings/decode";
import type { Claim } from "../limits";
import { LIMITS, TOO_LARGE } from "../limits";
import type { SliceText } from "./slice";
import { createLimiter } from "./waiting";

export const EXTENSION = ".html";

/** Thousands of slices at once would use up the process's file handles. */
const limit = createLimiter(32);

export const shownPath = (context: string, path: string): string => relative(context, path).split(sep).join("/") || ".";

export const fileInFolder = (folder: string, name: string): string => join(folder, name + EXTENSION);

/** macOS may save an accented letter as two characters, and finds the file by either spelling. Linux does not. */
export const spellingsOf = (name: string): string[] =>
  isAscii(name) ? [name] : [...new Set([name, name.normalize("NFC"), name.normalize("NFD")])];

export interface SliceFile extends SliceText {
  /** The file behind any links. */
  realPath: string;
}

/** Resolves to `undefined` if there is no such file. */
export async function readSlice(context: string, path: string, claim: Claim): Promise<SliceFile | undefined> {
  const shown = shownPath(context, path);
  const absent = (error: NodeJS.ErrnoException): undefined => {
    if (error.code === "ENOENT" || error.code === "ENOTDIR") return undefined;
    throw new Error(`${shown} cannot be read (${error.code ?? messageOf(error)}).`);
  };
  const stats = await fs.stat(path).catch(absent);
  if (!stats) return undefined;
  // Reading a pipe or a device might never end.
  if (!stats.isFile()) throw new Error(`${shown} is ${stats.isDirectory() ? "a folder" : "a device"}, not a file.`);
  if (stats.size > LIMITS.sliceSize) throw new Error(`${shown} ${TOO_LARGE}.`);
  claim(stats.size);
  return limit(async () => {
    // The page may have gone past its limit while this file was waiting.
    claim(stats.size);
    const [bytes, realPath] = (await Promise.all([fs.readFile(path), fs.realpath(path)]).catch(absent)) ?? [];
    if (!bytes || !realPath) return undefined;
    claim(bytes.length);
    const slice = decodeSlice(bytes, shown);
    const onDisk = realPath.split(sep).slice(-shown.split("/").length).join("/");
    const differsInCase = onDisk !== shown && onDisk.toLowerCase() === shown.toLowerCase();
    if (differsInCase && (basename(onDisk) === basename(shown) || !(await fs.lstat(path)).isSymbolicLink())) {
      slice.doubts.push(`${shown} is spelled ${onDisk} on disk, and will not be found where case counts, as on Linux.`);
    }
    return { ...slice, realPath };
  });
}
