// Keeps each build's output, and compares the two.
import { copyFileSync, lstatSync, mkdirSync, realpathSync, statSync, symlinkSync, utimesSync } from "fs";
import { dirname, join } from "path";
import { isFolder, orNothing } from "../../../support/file-queries";
import { compare } from "../../compare";
import { removeTree } from "../backup/snapshot";
import type { Site } from "../build/sites";
import { filesOf } from "../build/sites";
import { realPathOf, shown } from "../paths";
import { MoveFailed } from "../result";
import type { Build } from "./build";
import { foldersOf, placesOf } from "./build";
import type { Move } from "./move";

/** With several sites, each has a number. */
const suffixOf = (sites: Site[], index: number): string => (sites.length > 1 ? `-${index + 1}` : "");

export function keepOutput(
  { project, folder }: Move,
  side: "before" | "after",
  sites: Site[],
  { outputs }: Build,
): void {
  sites.forEach((site, index) => {
    for (const [name, path] of filesOf(site, outputs, placesOf(project))) {
      const copy = join(folder, side + suffixOf(sites, index), name);
      const stats = orNothing(() => statSync(path));
      if (!stats) continue;
      mkdirSync(dirname(copy), { recursive: true });
      // Such as the link to a server's uploads, which may be of any size.
      if (lstatSync(path).isSymbolicLink() && isFolder(path)) {
        symlinkSync(realpathSync(path), copy, "junction");
        continue;
      }
      copyFileSync(path, copy);
      utimesSync(copy, stats.atime, stats.mtime);
    }
  });
}

/**
 * The second build starts from what the first started from, caches included. Only what webpack 4 emits is taken away
 * as well, or a file left by an earlier build could stand in for one that webpack 5 no longer makes.
 */
export function clearOutput(
  { project, backup, migration }: Move,
  { sites, outputs, recorded, startedAt }: Build,
): void {
  for (const { path } of recorded.savedOutside.filter(({ changedAt }) => changedAt >= startedAt)) {
    backup.saveAgain(path);
    migration.notes.push(
      `${shown(path)} is outside the project and was changed before webpack named it, so its backup is the new build on webpack 4.`,
    );
  }
  const assets = outputs.flatMap((output) => output.assets);
  const caches = project.packages.map(({ folder }) => join(folder, "node_modules", ".cache"));
  backup.undoBuildsIn([...foldersOf(sites, placesOf(project)), ...assets, ...caches]);
  const sources = new Set(recorded.finished.flatMap(({ alsoRead }) => alsoRead).map(realPathOf));
  for (const path of assets) if (!sources.has(path)) removeTree(path);
}

/** A site is looked for where it was, unless its folder's name holds a hash. */
export function sitesAfter(before: Build, after: Build): Site[] {
  const folders = after.outputs.map(({ folder }) => folder);
  return before.sites.map((site, index) => {
    if (site.outputs.length === 0 ? isFolder(site.root) : site.outputs.some((each) => folders.includes(each)))
      return site;
    if (after.sites.length === before.sites.length) return after.sites[index];
    throw new MoveFailed({
      step: "compare",
      message: `On webpack 5, nothing is written to ${shown(site.outputs[0] ?? site.root)}.`,
    });
  });
}

export async function compareOutputs(
  { project, folder, options, interruption, migration }: Move,
  sites: Site[],
): Promise<void> {
  for (const [index, { root, publicPath }] of sites.entries()) {
    const suffix = suffixOf(sites, index);
    const comparison = await compare(join(folder, `before${suffix}`), join(folder, `after${suffix}`), {
      publicPath,
      browser: options.browser,
      ignore: options.ignore,
      report: join(folder, `report${suffix}.html`),
      project: project.targets[0].folder,
      onProgress: (text) => options.onProgress(text),
      onNotice: (line) => options.onNotice(line),
      signal: interruption,
    });
    migration.comparisons.push({ folder: shown(root), ...comparison });
  }
}
