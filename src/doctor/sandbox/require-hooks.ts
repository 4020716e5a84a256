// Node finds modules without the fs module, so it has to be shown the mirror and the project as one.
import { existsSync, mkdirSync, readdirSync, symlinkSync } from "fs";
import Module, { createRequire } from "module";
import { dirname, isAbsolute, join, resolve } from "path";
import { pathToFileURL } from "url";
import { orNothing } from "../../../support/file-queries";
import { temporary } from "../trial/journal";
import { isMirrored, isOnDisk, mirrorOf, originalOf, pathFor } from "./mirror";

type Options = { paths?: string[] } | undefined;
type Resolve = (request: string, parent: NodeModule | undefined, isMain?: boolean, options?: Options) => string;

const loader = Module as unknown as {
  _resolveFilename: Resolve;
  _nodeModulePaths(folder: string): string[];
  register?(url: string, options: object): void;
};
const RELATIVE = /^\.\.?([\\/]|$)/;

export function requireThroughMirror(): void {
  const { _resolveFilename: resolveFilename } = loader;
  loader._resolveFilename = function (request, parent, isMain, options) {
    const find = (name: string): string => resolveFilename.call(this, name, parent, isMain, options);
    const importer = parent?.filename;
    if (!isAbsolute(request) && !RELATIVE.test(request)) {
      const isMoved = importer && isMirrored(importer) && !options?.paths;
      return (isMoved && orNothing(() => createRequire(originalOf(importer)).resolve(request))) || find(request);
    }
    for (const folder of Array.isArray(options?.paths) ? options.paths : [importer ? dirname(importer) : "."]) {
      const asked = resolve(folder, request);
      const [original, end] = [originalOf(asked), /(^|[\\/])\.{0,2}$/.test(request) ? "/" : ""];
      const copy = mirrorOf(original);
      const written = isOnDisk(dirname(copy)) ? orNothing(() => find(copy + end)) : undefined;
      // A file that was only rewritten keeps its name, by which a plugin may drop it from the cache.
      if (written) return asked === original && isOnDisk(originalOf(written)) ? originalOf(written) : written;
      const kept = asked === original ? undefined : orNothing(() => find(original + end));
      if (kept) return kept;
    }
    return find(request);
  };
}

let hasImportHooks = false;

/** Node has `register` from 18.19. It starts a thread, so this waits until there is output to import. */
export function importThroughMirror(): void {
  if (hasImportHooks) return;
  hasImportHooks = true;
  const data = pathToFileURL(temporary.mirror).href;
  loader.register?.(pathToFileURL(require.resolve("./import-hooks")).href, { data });
}

/** Puts on disk what a bundle needs from above its folder, so that it also runs as a program. */
export function linkDependencies(outputPath: string): void {
  const folders = loader._nodeModulePaths(outputPath);
  const manifest = folders.map((folder) => join(folder, "../package.json")).find(isOnDisk);
  // Its `type` says how to read a .js file.
  if (manifest) pathFor(manifest, "change");
  for (const folder of folders.filter(isOnDisk)) linkPackages(folder, temporary.packages);
}

/** One by one, since the nearest of several folders wins and `.cache` must stay out of reach. */
function linkPackages(from: string, to: string): void {
  mkdirSync(to, { recursive: true });
  for (const name of readdirSync(from).filter((each) => !each.startsWith("."))) {
    const [target, link] = [join(from, name), join(to, name)];
    try {
      if (name.startsWith("@")) linkPackages(target, link);
      else if (!existsSync(link)) symlinkSync(target, link, "junction");
    } catch {
      // Not every file system has links, and `require` does without them.
    }
  }
}
