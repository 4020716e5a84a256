import { promises as fs } from "fs";
import { join, relative, sep } from "path";
import { messageOf } from "../../../compat/describe-value";
import { decodeSlice } from "../encodings/decode";
import { LIMITS, TOO_LARGE } from "../limits";
import { createLimiter } from "./waiting";

const EXTENSION = ".html";
const MAX_FOLDERS_LISTED = 500;

/** Thousands of slices at once would use up the process's file handles. */
const limit = createLimiter(32);

export const shownPath = (context: string, path: string): string => relative(context, path).split(sep).join("/") || ".";

export const fileInFolder = (folder: string, name: string): string => join(folder, name + EXTENSION);

/** The text and the file behind any links, or `undefined` if there is no such file. */
export function readSlice(path: string, shown: string): Promise<{ text: string; realPath: string } | undefined> {
  const absent = (error: NodeJS.ErrnoException): undefined => {
    if (error.code === "ENOENT" || error.code === "ENOTDIR") return undefined;
    throw new Error(`${shown} cannot be read (${error.code ?? messageOf(error)}).`);
  };
  return limit(async () => {
    const stats = await fs.stat(path).catch(absent);
    if (!stats) return undefined;
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) throw new Error(`${shown} is ${stats.isDirectory() ? "a folder" : "a device"}, not a file.`);
    if (stats.size > LIMITS.sliceSize) throw new Error(`${shown} ${TOO_LARGE}.`);
    const read = await Promise.all([fs.readFile(path), fs.realpath(path)]).catch(absent);
    return read && { text: decodeSlice(read[0], shown), realPath: read[1] };
  });
}

/** The slice names in a folder and beneath it, to suggest from; `undefined` if there is no such folder. */
export async function namesInFolder(root: string): Promise<string[] | undefined> {
  const names: string[] = [];
  const folders = [""];
  for (let index = 0; index < Math.min(folders.length, MAX_FOLDERS_LISTED); index++) {
    const entries = await fs.readdir(join(root, folders[index]), { withFileTypes: true }).catch(() => undefined);
    if (!entries && index === 0) return undefined;
    for (const entry of entries ?? []) {
      const name = folders[index] + entry.name;
      if (entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)) folders.push(`${name}/`);
      else if (name.endsWith(EXTENSION)) names.push(name.slice(0, -EXTENSION.length));
    }
  }
  return names;
}
