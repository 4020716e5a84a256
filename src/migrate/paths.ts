import { realpathSync } from "fs";
import { homedir, tmpdir } from "os";
import { basename, dirname, isAbsolute, join, relative, sep } from "path";
import { orNothing } from "../../support/file-queries";

/** Where migrate keeps its backup, the two outputs and the report. It ignores itself in git. */
export const WORK_FOLDER = ".webpack-plugin-bridge";

/** A folder counts as within itself. */
export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export const isInNodeModules = (path: string, root: string): boolean =>
  relative(root, path).split(sep).includes("node_modules");

/** Also for a path whose end does not exist yet. */
export function realPathOf(path: string): string {
  return (
    orNothing(() => realpathSync(path)) ??
    (dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path)))
  );
}

/** Whether a folder holds far more than a build's output: one of `packages`, or everybody's files. */
export const isShared = (folder: string, packages: string[]): boolean =>
  [...packages, realPathOf(tmpdir()), homedir()].some((each) => isWithin(each, folder));

/** For messages: from the working directory, with forward slashes. */
export const shown = (path: string): string => relative(process.cwd(), path).split(sep).join("/") || ".";
