// Which package a file is part of.
import { existsSync, readFileSync } from "fs";
import { dirname, isAbsolute, join, sep } from "path";
import { plan } from "../trial/journal";

export interface Package {
  name: string;
  version: string | null;
  folder: string;
}

const PROJECT_PATHS = [join(process.cwd(), "x"), ...plan.project.configs];
const byFolder = new Map<string, Package | undefined>();

/** None for the project's own files. */
export function packageOf(file: string): Package | undefined {
  return isAbsolute(file) ? packageAt(dirname(file)) : undefined;
}

export const isProjectFile = (file: string): boolean => isAbsolute(file) && !packageOf(file);

function packageAt(folder: string): Package | undefined {
  if (!byFolder.has(folder)) {
    const isTop = folder === dirname(folder) || PROJECT_PATHS.some((path) => path.startsWith(folder + sep));
    byFolder.set(folder, isTop ? undefined : (manifestIn(folder) ?? packageAt(dirname(folder))));
  }
  return byFolder.get(folder);
}

/** A package.json without a name may only set the module type of a subfolder. */
function manifestIn(folder: string): Package | undefined {
  const file = join(folder, "package.json");
  if (!existsSync(file)) return undefined;
  try {
    const { name, version = null } = JSON.parse(readFileSync(file, "utf8")) as Partial<Package>;
    return name ? { name, version, folder } : undefined;
  } catch {
    return undefined;
  }
}

export function originOf(file: string | undefined): { package: string | null; version: string | null } {
  const found = file ? packageOf(file) : undefined;
  return { package: found?.name ?? null, version: found?.version ?? null };
}

/** What tells one owner's code from another's: its package, or in the project its file. */
export const packageOrFileOf = (file: string): string => packageOf(file)?.folder ?? file;

/** The file of a resource or loader. webpack escapes a `#` in a folder's name, and a `?` there begins no query. */
export const withoutQuery = (request: string): string =>
  [request.split("?")[0], request.replace(/\?[^/\\]*$/, "")]
    .map((file) => file.replace(/[\0\u200b]#/g, "#"))
    .find((file) => existsSync(file)) ?? request.split("?")[0];
