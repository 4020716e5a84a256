// A copy-on-write view of the project. What is written goes to the mirror, and what is deleted is only noted.
import type * as Fs from "fs";
import { dirname, join, relative, resolve, sep } from "path";
import { temporary } from "../trial/journal";

/** What a function does to the path in one of its arguments. */
export type Access = "read" | "replace" | "change" | "remove" | "move";

type Listed = string | Buffer | (Fs.Dirent & { parentPath?: string });

/** As they were before the sandbox. */
const real = { ...(require("fs") as typeof Fs) };
const removed = new Set<string>();

export const mirrorOf = (path: string): string =>
  sep === "/" ? temporary.mirror + resolve(path) : join(temporary.mirror, resolve(path).replace(/^([a-z]):/i, "$1"));

export const isMirrored = (path: unknown): boolean =>
  typeof path === "string" && path.startsWith(temporary.mirror + sep);

/** The real path that a path in the mirror stands for. Any other comes back as it is. */
export function originalOf(path: string): string {
  if (!isMirrored(path)) return path;
  const rest = path.slice(temporary.mirror.length);
  return sep === "/" ? rest : rest.replace(/^\\([a-z])(\\|$)/i, "$1:\\");
}

/** Whatever the sandbox shows. */
export const isOnDisk = (path: string): boolean => real.existsSync(path);

const isFolder = (path: string): boolean => real.existsSync(path) && real.statSync(path).isDirectory();

function isRemoved(path: string): boolean {
  return removed.size > 0 && (removed.has(path) || (path !== dirname(path) && isRemoved(dirname(path))));
}

const isOriginal = (path: string): boolean => !isRemoved(path) && real.existsSync(path);

/** The path to use in place of `given`. A path in the mirror and the real one that it stands for show the same. */
export function pathFor(given: string, access: Access): string | undefined {
  const path = originalOf(given);
  const copy = mirrorOf(path);
  if (access === "read") {
    if (isRemoved(path)) return copy;
    if (given !== path) return real.existsSync(copy) ? copy : path;
    return real.existsSync(copy) && !(isFolder(copy) && isFolder(path)) ? copy : undefined;
  }
  if (isOriginal(dirname(path))) real.mkdirSync(dirname(copy), { recursive: true });
  if (isOriginal(path)) copyOver(path, access);
  if (access === "remove" || access === "move") removed.add(path);
  return copy;
}

/** The call must find what it would have found. */
function copyOver(path: string, access: Access): void {
  const copy = mirrorOf(path);
  // A link to a folder is deleted as a file is.
  if (isFolder(path) && !(access === "remove" && real.lstatSync(path).isSymbolicLink())) {
    real.mkdirSync(copy, { recursive: true });
    const inside = access === "move" ? real.readdirSync(path).map((name) => join(path, name)) : [];
    for (const each of inside.filter(isOriginal)) copyOver(each, access);
  } else if (access !== "replace" && !real.existsSync(copy)) {
    real.writeFileSync(copy, access === "remove" ? "" : real.readFileSync(path));
  }
}

/** What `realpath` gives for a path that is there only in this view. */
export function realPathInMirror(given: string): string | undefined {
  return !real.existsSync(given) && real.existsSync(pathFor(given, "read") ?? given) ? given : undefined;
}

/** What `readdir` gives for a folder that is both in the project and in the mirror. */
export function mergedListing(given: string, options: unknown): Listed[] | undefined {
  const path = originalOf(given);
  const copy = mirrorOf(path);
  if (isRemoved(path) || !isFolder(copy) || !isFolder(path)) return undefined;
  const list = (folder: string): [string, Listed][] =>
    (real.readdirSync(folder, options as never) as Listed[]).map((entry) => {
      if (typeof entry === "string" || Buffer.isBuffer(entry)) return [entry.toString(), entry];
      return [join(relative(folder, entry.parentPath ?? folder), entry.name), entry];
    });
  const kept = list(path).filter(([name]) => !isRemoved(join(path, name)));
  return [...new Map([...list(copy), ...kept])].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, entry]) => entry);
}
