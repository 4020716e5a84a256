// Finds where a file of an older webpack's lib/ is in the installed one.
import { existsSync, readdirSync } from "fs";
import { basename, join } from "path";
import { RENAMED_FILES } from "../catalogue/files";

const indexes = new Map<string, string[]>();

function filesUnder(folder: string, prefix = ""): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return filesUnder(join(folder, entry.name), `${prefix}${entry.name}/`);
    return entry.name.endsWith(".js") ? [prefix + entry.name.slice(0, -3)] : [];
  });
}

/** `path` is relative to lib/ and has no extension. */
export function locate(webpackFolder: string, path: string): string | undefined {
  const lib = join(webpackFolder, "lib");
  const renamed = Object.keys(RENAMED_FILES).includes(path) ? RENAMED_FILES[path] : undefined;
  // webpack 5.0 has a Parser.js too, but it is only the base class.
  if (path !== "Parser" && existsSync(join(lib, `${path}.js`))) return join(lib, `${path}.js`);

  if (!indexes.has(lib)) indexes.set(lib, filesUnder(lib));
  const name = basename(path);
  for (const wanted of [renamed, name, name.replace(/^Harmony/, "ESM")]) {
    const found = wanted && indexes.get(lib)?.find((file) => file === wanted || file.endsWith(`/${wanted}`));
    if (found) return join(lib, `${found}.js`);
  }
  return undefined;
}
