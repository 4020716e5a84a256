import { createHash } from "crypto";
import { isAbsolute, parse, sep } from "path";
import type { EndFile } from "../types";
import type { Deployed, DeployedOutput } from "./deployed";
import type { NamedFile, OutputFile, Producer, Site } from "./outputs";
import { nameIn } from "./outputs";

const sha256 = (read: () => Buffer | string): string => createHash("sha256").update(read()).digest("hex");

/** A file as one deploy was offered it. Until someone wants the hash, the content stands in for it. */
class Version {
  constructor(private known: OutputFile | string) {}

  get hash(): string {
    const { known } = this;
    return typeof known === "string" ? known : (this.known = sha256(() => known.read()));
  }
}

export interface Comparison {
  files: EndFile[];
  removed: string[];
  /** What to compare with next, if this deploy succeeds. */
  next: Deployed;
}

/**
 * @param context The folder of the project, wherever it is checked out.
 * @param beforeRead May throw, to keep a deploy that was given up from going on.
 */
export function compareOutput(site: Site, deployed: Deployed, context: string, beforeRead: () => void): Comparison {
  const built: DeployedOutput[] = [];
  const places = new Map<Producer, { now: DeployedOutput; before?: DeployedOutput }>();
  for (const producer of site.producers) {
    const fresh: DeployedOutput = { ...producer, folder: nameFolder(context, producer.folder), files: new Map() };
    const isSame = (other: DeployedOutput): boolean =>
      other.configName === fresh.configName && other.folder === fresh.folder;
    if (!built.some(isSame)) built.push(fresh);
    places.set(producer, { now: built.find(isSame) ?? fresh, before: deployed.find(isSame) });
  }

  const offered = new Map<string, Version>();
  const files = pagesLast(site.files).map((named) => {
    const { file, name, producers } = named;
    const version = new Version(file);
    const own = producers.flatMap((producer) => places.get(producer) ?? []);
    for (const { now } of own) now.files.set(name, version);
    offered.set(name, version);
    const earlier = own.map(({ before }) => before?.files.get(name)).find(Boolean);
    return describeFile(named, version, earlier, beforeRead);
  });

  // A name that is still in use must never be offered for deletion, nor what was built into another folder.
  const skipped = skippedConfigs(deployed, built, offered);
  const isInUse = (name: string): boolean => offered.has(name) || skipped.some((other) => other.files.has(name));
  const earlier = [...places.values()].flatMap(({ before }) => [...(before?.files.keys() ?? [])]);
  const removed = [...new Set(earlier)].filter((name) => !isInUse(name)).sort();
  return { files, removed, next: [...built, ...skipped] };
}

/** As with `--config-name`. Their files stay deployed, with the content that this deploy gives any of them. */
function skippedConfigs(deployed: Deployed, built: Deployed, offered: Map<string, Version>): DeployedOutput[] {
  return deployed
    .filter(({ configName }) => configName !== undefined && !built.some((each) => each.configName === configName))
    .map((output) => ({
      ...output,
      files: new Map(Array.from(output.files, ([name, version]) => [name, offered.get(name) ?? version])),
    }));
}

/** The way to a folder that shares nothing with the project would spell out its absolute path. */
function nameFolder(context: string, folder: string): string {
  const name = nameIn(context, folder) || ".";
  const top = (path: string): string => path.slice(parse(path).root.length).split(sep)[0];
  const isApart = isAbsolute(name) || (name.startsWith("..") && top(context) !== top(folder));
  return isApart ? `elsewhere:${sha256(() => folder).slice(0, 16)}` : name;
}

function pagesLast(files: NamedFile[]): NamedFile[] {
  const pages = new Set(files.flatMap(({ file }) => (file.isPage ? file.path : [])));
  // A server may answer for a page with its compressed copy, so that must not be early either.
  const rank = ({ path }: OutputFile): number => (pages.has(path) ? 2 : pages.has(path.replace(/\.\w+$/, "")) ? 1 : 0);
  return [...files].sort((a, b) => rank(a.file) - rank(b.file) || (a.file.path < b.file.path ? -1 : 1));
}

function describeFile(
  { file, name }: NamedFile,
  now: Version,
  before: { hash: string } | undefined,
  beforeRead: () => void,
): EndFile {
  return {
    name,
    path: file.path,
    get size() {
      return file.size;
    },
    get hash() {
      return now.hash;
    },
    get changed() {
      return before === undefined || before.hash !== now.hash;
    },
    read() {
      beforeRead();
      return file.read();
    },
  };
}
