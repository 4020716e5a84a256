import type { Stats } from "fs";
import { lstatSync, readdirSync } from "fs";
import { dirname, join } from "path";
import { orNothing } from "../../../support/file-queries";
import { WORK_FOLDER } from "../paths";

/** Other programs keep these, and write to them at any time. In node_modules they are part of a package. */
const NEVER_ENTERED = [".git", ".hg", ".svn", ".idea", ".vscode", WORK_FOLDER];

/** Each file, link and folder from `path` down, a folder before what is in it. Links are not followed. */
export function listTree(path: string, passOver: string[] = [], found = new Map<string, Stats>()): Map<string, Stats> {
  const stats = orNothing(() => lstatSync(path));
  if (!stats || !(stats.isFile() || stats.isDirectory() || stats.isSymbolicLink())) return found;
  found.set(path, stats);
  const isInstalled = path.includes("node_modules");
  for (const name of (stats.isDirectory() && orNothing(() => readdirSync(path))) || []) {
    const isForeign = NEVER_ENTERED.includes(name) && !(isInstalled && name !== WORK_FOLDER);
    if (!isForeign && !passOver.includes(name)) listTree(join(path, name), passOver, found);
  }
  return found;
}

/** When a path last changed. One that is gone has no times, but its going changed the folder above. */
export const lastChangeAbove = (path: string): number =>
  orNothing(() => lstatSync(path).ctimeMs) ?? (dirname(path) === path ? 0 : lastChangeAbove(dirname(path)));
