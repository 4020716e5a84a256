import { posix } from "path";
import { oncePer } from "../../../support/memoize";
import { hasHash } from "../hashes";
import { extensionOf } from "./folder";
import type { Output } from "./output";
import { allScripts, leavesOf } from "./output";
import { urlsInCss } from "./page";
import { ORIGIN, parseUrl, PublicPath } from "./public-path";
import type { Script } from "./script";
import { idsIn, nameFor } from "./webpack-chunks";

export interface Reference {
  from: string;
  url: string;
  /** A "string" in a script may be no reference at all, and may be joined to any public path. */
  by: "page" | "link" | "style" | "manifest" | "runtime" | "string";
  /** The file that it leads to. */
  target?: string;
}

/** An output folder as it is served. */
export interface Site extends Output {
  publicPath: PublicPath;
  /** To its own files, whether they exist or not. */
  references: Reference[];
  /** The JSON files that list other files. */
  manifests: Set<string>;
}

const PATH = /^[^\s<>"*{}]{1,500}\.[a-z][a-z\d]{1,10}(?:[?#]\S*)?$/i;

export const baseNameOf = (url: string): string => posix.basename(url.replace(/[?#].*/s, ""));

/** Makes a function that gives the files to which references of these kinds lead. */
export const targetsOf = (...kinds: Reference["by"][]): ((site: Site) => Set<string>) =>
  oncePer((site: Site) => new Set(site.references.flatMap(({ by, target }) => (kinds.includes(by) && target) || [])));

export const fetchedByRuntime = targetsOf("runtime");

const pathsIn = (json: unknown): string[] =>
  leavesOf(json).flatMap(({ value }) => (typeof value === "string" && PATH.test(value) ? [value] : []));

export function inferPublicPath(output: Output): PublicPath {
  const urls = [
    ...[...output.pages.values()].flatMap(({ base, resources }) =>
      resources.map((url) => (base?.startsWith("/") ? (parseUrl(url, ORIGIN + base)?.href ?? url) : url)),
    ),
    ...[...output.styleSheets.values()].flatMap(urlsInCss),
    ...[...output.json.values()].flatMap(pathsIn).filter((url) => /\.(m?js|css)(\?|$)/.test(url)),
  ];
  const declared = allScripts(output).flatMap((script) => script.publicPath ?? []);
  return PublicPath.inferred(urls, declared, (name) => output.files.has(name));
}

/** As a static server would: a folder gives its index, and a page may lack its extension. */
export function fileAt(url: URL, { files, publicPath }: Pick<Site, "files" | "publicPath">): string | undefined {
  return publicPath
    .namesFor(url)
    .flatMap((name) => [name, posix.join(name, "index.html"), `${name}.html`])
    .find((name) => files.has(name));
}

export function resolveFrom(from: string, url: string, site: Site): { url?: URL; target?: string } {
  const own = site.publicPath.urlOf(from);
  const parsed = parseUrl(url, parseUrl(site.pages.get(from)?.base ?? "", own)?.href ?? own);
  return { url: parsed, target: parsed && fileAt(parsed, site) };
}

export function asSite(output: Output, publicPath: PublicPath): Site {
  const site: Site = { ...output, publicPath, references: [], manifests: new Set() };
  const add = (from: string, written: string, by: Reference["by"], fallback?: string): void => {
    const { url, target = fallback } = resolveFrom(from, written, site);
    if (url && (written.startsWith("#") || !/^https?:$/.test(url.protocol))) return;
    // A file of this build on a host that does not serve it is a wrong public path.
    const isMisplaced = hasHash(baseNameOf(written)) && site.baseNames.has(baseNameOf(written));
    const isOwn = !url || url.origin === ORIGIN || publicPath.namesFor(url).length > 0 || isMisplaced;
    if (isOwn) site.references.push({ from, url: written, by, target });
  };
  for (const [name, page] of site.pages) {
    for (const url of [...page.resources, ...page.inlineStyles.flatMap(urlsInCss)]) add(name, url, "page");
    for (const url of page.links) add(name, url, "link");
  }
  for (const [name, css] of site.styleSheets) for (const url of urlsInCss(css)) add(name, url, "style");
  for (const [name, json] of site.json) {
    const paths = pathsIn(json);
    const listsCode = paths.some((path) => /\.(m?js|css)(\?|$)/.test(path) && site.baseNames.has(baseNameOf(path)));
    if (!listsCode && !/manifest|entrypoints|assets|stats/i.test(posix.basename(name))) continue;
    site.manifests.add(name);
    for (const path of paths) add(name, path, "manifest", manifestTarget(path, site));
  }
  addScriptReferences(site);
  return site;
}

/** A manifest may also name a file from the root of the folder, from the root of the site, or by its place on disk. */
function manifestTarget(path: string, site: Site): string | undefined {
  const name = path.replace(/[?#].*/s, "").replace(/^\.\//, "");
  const url = parseUrl(path);
  return site.files.has(name) ? name : url && fileAt(url, site);
}

function addScriptReferences(site: Site): void {
  const byBaseName = new Map([...site.files.keys()].map((name) => [posix.basename(name), name]));
  const find = (url: string): string | undefined => (site.files.has(url) ? url : byBaseName.get(baseNameOf(url)));
  // A string may be only the end of a name, as in `id + ".0a1b2c3d.js"`.
  const completed = (url: string): string | undefined => {
    const end = baseNameOf(url);
    return hasHash(end) ? [...site.files.keys()].find((name) => name.endsWith(end)) : undefined;
  };
  const scripts = new Map<Script, string>();
  for (const [name, page] of site.pages) {
    for (const script of page.scripts.flatMap(({ code = "" }) => site.inlineScripts.get(code) ?? [])) {
      if (!scripts.has(script)) scripts.set(script, name);
    }
  }
  for (const [name, script] of site.scripts) scripts.set(script, name);
  const runtimes = [...scripts.keys()].filter((script) => script.nameTemplates?.length);
  const provided = new Set([...scripts.keys()].flatMap((script) => script.provides ?? []));
  const initial = new Set([...scripts.keys()].flatMap((script) => script.waitsFor ?? []));
  for (const [script, from] of scripts) {
    for (const url of new Set(script.fileNames)) {
      const isForeign = /^(\w+:)?\/\//.test(url) && !find(url);
      const isUnused = script.fixedChunkNames?.includes(url) && !find(url);
      if (!isForeign && !isUnused)
        site.references.push({ from, url, by: "string", target: find(url) ?? completed(url) });
    }
    if (!runtimes.includes(script)) continue;
    const importers = runtimes.length === 1 ? [...scripts.keys()] : [script];
    const unprovided = importers.flatMap(({ imports = [] }) => imports).filter((id) => !provided.has(id));
    for (const url of filesLoadedBy(script, unprovided, provided, initial)) {
      site.references.push({ from, url, by: "runtime", target: find(url) });
    }
  }
}

/** A template has names for files that never existed: styles of a chunk with none, or code of one with only styles. */
function filesLoadedBy(
  runtime: Script,
  unprovided: string[],
  provided: Set<string>,
  initial: Set<string>,
): Set<string> {
  const { nameTemplates = [], chunksWithStyles = [], fullHash = "" } = runtime;
  const names = nameTemplates.flatMap((template) => {
    if (extensionOf(nameFor(template, "")) === ".css") return chunksWithStyles.map((id) => nameFor(template, id));
    const ids = [...idsIn(template), ...unprovided].filter(
      (id) => provided.has(id) || !(initial.has(id) || chunksWithStyles.includes(id)),
    );
    // Other code joins names too. The runtime's template names the chunk in some way.
    return nameFor(template, "\0").match(/\0|undefined/) || runtime.isRuntime
      ? ids.map((id) => nameFor(template, id))
      : [];
  });
  const withHash = (name: string): string =>
    name.replace(/\[fullhash:(\d*)\]/g, (_all, length: string) => fullHash.slice(0, Number(length) || undefined));
  const isKnown = (name: string): boolean =>
    !name.includes("undefined") && (Boolean(fullHash) || !name.includes("[fullhash"));
  return new Set(names.filter(isKnown).map(withHash));
}

/** The scripts of a page in order, each with its file's name unless it is inline. */
export function scriptsOf(name: string, site: Site): { file?: string; script: Script; audience: string }[] {
  return (site.pages.get(name)?.scripts ?? []).flatMap(({ url, code = "", audience }) => {
    const file = url && resolveFrom(name, url, site).target;
    const script = file ? site.scripts.get(file) : site.inlineScripts.get(code);
    return script ? [{ file, script, audience }] : [];
  });
}
