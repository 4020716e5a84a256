// What was probably meant, where a slice is not found or is not what it should be.
import { promises as fs, statSync } from "fs";
import { basename, dirname, join, resolve } from "path";
import { didYouMean, nearest } from "../../../support/nearest";
import { EXTENSION, shownPath } from "./files";

const MAX_FOLDERS_LISTED = 500;

/** The files in a folder and beneath it; `undefined` if there is no such folder. */
export async function filesInFolder(root: string): Promise<string[] | undefined> {
  const files: string[] = [];
  const folders = [""];
  for (let index = 0; index < Math.min(folders.length, MAX_FOLDERS_LISTED); index++) {
    const entries = await fs.readdir(join(root, folders[index]), { withFileTypes: true }).catch(() => undefined);
    if (!entries && index === 0) return undefined;
    for (const entry of entries ?? []) {
      if (!entry.isDirectory()) files.push(folders[index] + entry.name);
      else if (!/^(\.|node_modules$)/.test(entry.name)) folders.push(`${folders[index]}${entry.name}/`);
    }
  }
  return files;
}

/** Without all that gets added to a name by hidden extensions, by copying and by iCloud, or typed along with it. */
const stemOf = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/^[^]*[\\/]/, "")
    .replace(/^[._\s]+|\..*$|[\u200b-\u200f\ufeff]/g, "")
    .replace(/( - copy| copy| \(\d+\)| - shortcut| alias)*\s*$/, "");

/** A sentence to append to a message. `names` are those of the option `slices`, and `files` those beneath `dir`. */
export function suggestSlice(name: string, names: string[], dir: string, files: string[]): string {
  const isSlice = (file: string): boolean => file.endsWith(EXTENSION) && !/\.html?\.html$|(^|\/)\._/i.test(file);
  const all = [...names, ...files.filter(isSlice).map((file) => file.slice(0, -EXTENSION.length))];
  const typed = name.replace(/\\/g, "/").replace(/\.html?$/i, "");
  const isAlike = (other: string): boolean => stemOf(other) === stemOf(name);
  const inSameFolder = (other: string): boolean =>
    `/${typed}`.toLowerCase().endsWith(`/${other.replace(/\..*/, "")}`.toLowerCase());

  const closest = all
    .filter(inSameFolder)
    .sort((a, b) => b.length - a.length)
    .find(isAlike);
  const misnamed = files.filter((file) => !isSlice(file) && isAlike(file));
  const meant = closest ?? (misnamed.some(inSameFolder) ? undefined : all.find(isAlike));
  if (meant !== undefined) {
    const isCase = meant.toLowerCase() === name.toLowerCase();
    return ` Did you mean "${meant}"?${isCase ? " Upper and lower case count." : ""}`;
  }
  const file = misnamed.find(inSameFolder) ?? misnamed[0];
  if (file === undefined) return didYouMean(typed, all);
  if (file.endsWith(".icloud")) return ` There is ${dir}/${file}, so iCloud has yet to download the file.`;
  return ` There is ${dir}/${file}. Rename it to ${typed}${EXTENSION}, or give the slice its own { file }.`;
}

/** A sentence to append to the message about a file or folder that does not exist. */
export async function suggestPath(context: string, path: string): Promise<string> {
  const found = await findAlike(resolve(context, shownPath(context, path).replace(/\\/g, "/")));
  return found && found !== path ? ` Did you mean ${shownPath(context, found)}?` : "";
}

async function findAlike(path: string): Promise<string | undefined> {
  if (await fs.stat(path).catch(() => false)) return path;
  const folder = dirname(path) === path ? undefined : await findAlike(dirname(path));
  const names = folder ? await fs.readdir(folder).catch(() => []) : [];
  const wanted = basename(path);
  const alike = names.filter((name) => stemOf(name) === stemOf(wanted));
  const name = nearest(wanted, alike) ?? alike[0] ?? nearest(wanted, names);
  return folder && name && join(folder, name);
}

const FILE_NAME = /^(\S+|\S*[\\/].*)\.(html?|xhtml|shtml|ejs|hbs|njk|tpl|php|svg|txt|md|inc)$/i;
const PATH_START = /^(\.\.?[\\/]|~\/|[a-z]:\\|\\\\|file:\/\/)\S/i;

/**
 * For a slice that is given as text: a sentence if the text is a path or a URL. Throws it if there is such a file,
 * which leaves no doubt.
 */
export function describePathAsText(text: string, folders: string[]): string | undefined {
  const path = text.trim();
  const advice = (key: string): string =>
    `To inject what is there, write { ${key}: ${JSON.stringify(path)} }. To show that text, return it from a function.`;
  if (/^https?:\/\/\S+$/i.test(path)) {
    // It may hold a login or a token.
    return 'Its text is a URL. To inject what is there, write { url: "..." }. To show it, return it from a function.';
  }
  if (folders.some((folder) => isFile(resolve(folder, path.replace(/\\/g, "/"))))) {
    throw new Error(`its text is the path of a file. ${advice("file")}`);
  }
  return FILE_NAME.test(path) || PATH_START.test(path) ? `Its text looks like a path. ${advice("file")}` : undefined;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
