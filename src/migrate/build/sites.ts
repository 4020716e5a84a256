// Works out what a server would serve of a build: its output folders, and the pages elsewhere that load them.
import { existsSync, readdirSync, readFileSync, statSync } from "fs";
import { basename, dirname, join, relative, sep } from "path";
import type { BuildSummary } from "../../../compat";
import { orNothing } from "../../../support/file-queries";
import { listTree } from "../backup/tree";
import { isInNodeModules, isShared, isWithin, realPathOf } from "../paths";
import { foldersUpFrom } from "../project/workspace";

export interface Site {
  root: string;
  /** Whether all that is in the root belongs to the site. Not so where it is a package's own folder. */
  isWhole: boolean;
  /** webpack's output folders within the root. */
  outputs: string[];
  /** Pages outside those folders. One that is outside the root too is served from its top. */
  pages: string[];
  publicPath?: string;
}

export type Output = Pick<BuildSummary, "folder" | "assets" | "publicPath">;

export interface Places {
  root: string;
  packages: string[];
}

const isPage = (path: string): boolean => /\.html?$/i.test(path);
const slashed = (path: string): string => path.split(sep).join("/");
const textOf = (file: string): string => orNothing(() => readFileSync(file, "utf8")) ?? "";

/** What each compiler left on disk, also where a script or a gulp task has put it elsewhere. */
export function outputsOnDisk(summaries: BuildSummary[], written: string[], { root }: Places): Output[] {
  return summaries.flatMap(({ folder: given, assets: paths, publicPath }) => {
    const names = paths.map((path) => relative(given, path));
    const at = (folder: string): Output => ({
      folder,
      publicPath,
      assets: names.map((name) => join(folder, name)).filter((path) => existsSync(path)),
    });
    const own = at(realPathOf(given));
    if (own.assets.length > 0 && !isInNodeModules(own.folder, root)) return own;
    for (const name of names) {
      const copy = written.find((path) => path.endsWith(sep + name));
      if (copy) return at(copy.slice(0, -name.length - 1));
    }
    return own.assets.length > 0 ? own : [];
  });
}

export function findSites(outputs: Output[], written: string[], places: Places): Site[] {
  const served = outputs.filter(({ folder }) => !isInNodeModules(folder, places.root));
  const found = (served.length > 0 ? served : outputs).map((output) => siteOf(output, places));
  const sites: Site[] = [];
  found.push(...generatedSites(found, outputs, written, places));
  for (const site of found.sort((a, b) => a.root.length - b.root.length)) {
    const outer = sites.find(({ root, isWhole }) => root === site.root || (isWhole && isWithin(site.root, root)));
    if (!outer) sites.push(site);
    else {
      outer.outputs.push(...site.outputs);
      outer.pages.push(...site.pages);
      if (outer.root === site.root && outer.publicPath !== site.publicPath) outer.publicPath = undefined;
    }
  }
  return sites.sort((a, b) => (a.root < b.root ? -1 : 1));
}

function siteOf({ folder, assets, publicPath }: Output, places: Places): Site {
  const at = (root: string, pages: string[]): Site => ({
    root,
    isWhole: !isShared(root, places.packages),
    outputs: [folder],
    pages,
    publicPath: root === folder && /^(https?:)?\/./.test(publicPath ?? "") ? publicPath : undefined,
  });
  const emitted = assets.filter(isPage);
  const bundles = assets.filter((path) => !isPage(path));
  const inside = isShared(folder, places.packages)
    ? emitted.filter((page) => isWithin(page, folder))
    : pagesUnder(folder);
  const alone = at(
    folder,
    emitted.filter((page) => !isWithin(page, folder)),
  );
  const names = bundles.map((path) => basename(path));
  if (inside.some((page) => loadsAny(page, names))) return alone;

  // From the folder itself up to the project's, and for a folder outside the project two steps.
  const isInProject = isWithin(folder, places.root);
  for (const root of foldersUpFrom(folder).filter((each, steps) =>
    isInProject ? isWithin(each, places.root) : steps <= 2,
  )) {
    const beside = (orNothing(() => readdirSync(root)) ?? []).map((name) => join(root, name)).filter(isPage);
    const urls = bundles.map((path) => slashed(relative(root, path)));
    const pages = [...new Set([...beside, ...emitted.filter((page) => isWithin(page, root))])].filter((page) =>
      loadsAny(page, urls),
    );
    if (pages.length > 0) return at(root, pages);
  }
  if (!isInProject || emitted.length > 0) return alone;
  // Such as a library's examples.
  const users = pagesUnder(places.root).filter((page) =>
    referencesOf(page).some((url) => bundles.includes(join(dirname(page), url))),
  );
  return users.length > 0 ? at(places.root, users) : alone;
}

const pagesUnder = (folder: string): string[] => [...listTree(folder, ["node_modules"]).keys()].filter(isPage);

/** A site generator copies the bundles into a folder of its own, beside pages that load them. */
function generatedSites(known: Site[], outputs: Output[], written: string[], places: Places): Site[] {
  const names = outputs.flatMap(({ assets }) =>
    assets.filter((path) => /\.(js|css)$/.test(path)).map((path) => basename(path)),
  );
  const isKnown = (page: string): boolean =>
    known.some(({ root, isWhole, pages }) => pages.includes(page) || (isWhole && isWithin(page, root)));
  const roots = written
    .filter((page) => isPage(page) && !isKnown(page) && loadsAny(page, names))
    .flatMap(
      (page) =>
        foldersUpFrom(dirname(page))
          .filter((folder) => !isShared(folder, places.packages))
          .pop() ?? [],
    );
  return [...new Set(roots)]
    .filter((root) => !known.some((site) => isWithin(site.root, root)))
    .filter((root) => written.some((path) => isWithin(path, root) && names.includes(basename(path))))
    .map((root) => ({ root, isWhole: true, outputs: [], pages: [] }));
}

function referencesOf(page: string): string[] {
  return [...textOf(page).matchAll(/\b(?:src|href)\s*=\s*["']?([^"'\s>?#]+)/gi)].map(([, url]) => url);
}

const loadsAny = (page: string, names: string[]): boolean =>
  referencesOf(page).some((url) => names.some((name) => `/${url}`.endsWith(`/${name}`)));

/** By their names in the site. */
export function filesOf({ root, isWhole, outputs, pages }: Site, built: Output[], places: Places): Map<string, string> {
  const folders = isWhole ? [root] : outputs.filter((folder) => !isShared(folder, places.packages));
  const listed = folders.flatMap((folder) =>
    [...listTree(folder, ["node_modules"])].filter(([, stats]) => !stats.isDirectory()),
  );
  const emitted = built.filter(({ folder }) => outputs.includes(folder)).flatMap(({ assets }) => assets);
  const allPages = [...pages, ...emitted.filter(isPage)];
  const referenced = isWhole
    ? []
    : allPages.flatMap((page) =>
        referencesOf(page).map((url) => join(url.startsWith("/") ? root : dirname(page), url)),
      );
  const files = new Map<string, string>();
  for (const path of [...emitted, ...pages, ...referenced].filter((each) => orNothing(() => statSync(each).isFile()))) {
    if (isWithin(path, root)) files.set(relative(root, path), path);
    else if (!referenced.includes(path)) files.set(basename(path), path);
  }
  for (const [path] of listed) files.set(relative(root, path), path);
  return files;
}
