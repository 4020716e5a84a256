import { createHash } from "crypto";
import type { PluginApi } from "../define-plugin/types";
import type { EndFile } from "./types";

export type Output = ReturnType<ReturnType<PluginApi["trackOutput"]>>;
type OutputFile = Output["files"][number];

/** A file as one deploy was offered it. Until someone wants the hash, the content stands in for it. */
class Version {
  readonly name: string;
  private known: OutputFile | string;

  constructor(
    file: OutputFile,
    readonly dir: string,
  ) {
    this.name = file.name;
    this.known = file;
  }

  get hash(): string {
    if (typeof this.known !== "string") this.known = createHash("sha256").update(this.known.read()).digest("hex");
    return this.known;
  }
}

/** By path. */
export type Versions = ReadonlyMap<string, Version>;

export interface Comparison {
  files: EndFile[];
  removed: string[];
  /** What to compare with next, if this deploy succeeds. */
  versions: Versions;
}

/** `beforeRead` may throw, to keep a deploy that was given up from going on. */
export function compareOutput(outputs: Output[], deployed: Versions, beforeRead: () => void): Comparison {
  const offered = new Map<string, { file: OutputFile; version: Version }>();
  for (const { dir, files } of outputs) {
    for (const file of files) offered.set(file.path, { file, version: new Version(file, dir) });
  }
  const pages = new Set([...offered.values()].flatMap(({ file }) => (file.isPage ? file.path : [])));
  // A server may answer for a page with its compressed copy, so that must not be early either.
  const rank = ({ path }: OutputFile): number => (pages.has(path) ? 2 : pages.has(path.replace(/\.\w+$/, "")) ? 1 : 0);
  const files = [...offered.values()]
    .sort((a, b) => rank(a.file) - rank(b.file) || (a.file.path < b.file.path ? -1 : 1))
    .map(({ file, version }) => describeFile(file, version, deployed.get(file.path), beforeRead));

  const names = new Set(files.map(({ name }) => name));
  const dirs = new Set(outputs.map(({ dir }) => dir));
  const versions = new Map<string, Version>();
  const removed = new Set<string>();
  for (const [path, version] of deployed) {
    // A name that is still in use must never be offered for deletion, nor what was built into another folder.
    if (dirs.has(version.dir) && !offered.has(path) && !names.has(version.name)) removed.add(version.name);
  }
  for (const [path, { version }] of offered) versions.set(path, version);
  return { files, removed: [...removed].sort(), versions };
}

function describeFile(file: OutputFile, now: Version, before: Version | undefined, beforeRead: () => void): EndFile {
  return {
    name: file.name,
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
