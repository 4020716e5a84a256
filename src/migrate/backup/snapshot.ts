// A file or folder as it was at one moment. The contents lie end to end in one file, which is quick to write and to
// remove, and in which no build finds sources or packages.
import type { Stats } from "fs";
import * as fs from "fs";
import { dirname, join, relative } from "path";
import { isFolder, orNothing } from "../../../support/file-queries";
import { listTree } from "./tree";

interface Saved {
  mode: number;
  /** The rest is for a file. */
  target?: string;
  size?: number;
  mtimeMs?: number;
  ctimeMs?: number;
  /** Where its contents begin. None for a file that was too large, or could not be read. */
  offset?: number;
}

export interface Change {
  path: string;
  /** None for what is gone. */
  now?: Stats;
  isNew: boolean;
}

const { S_IFMT, S_IFDIR, S_IFREG } = fs.constants;
export const LARGEST_FILE_MB = 256;

const isKind = ({ mode }: Saved, kind: number): boolean => (mode & S_IFMT) === kind;

export class Snapshot {
  private constructor(
    readonly root: string,
    private readonly store: string,
    /** By the path from the root. */
    private readonly saved: Map<string, Saved>,
  ) {}

  /** `store` is the path of its two files, less their endings. It exists for `open` only once it is whole. */
  static take(root: string, store: string): Snapshot {
    const saved = new Map<string, Saved>();
    const contents = fs.openSync(`${store}.contents`, "w", 0o600);
    try {
      let end = 0;
      for (const [path, stats] of listTree(root)) {
        const { mode, size, mtimeMs, ctimeMs } = stats;
        if (!stats.isFile()) {
          saved.set(relative(root, path), { mode, target: stats.isDirectory() ? undefined : fs.readlinkSync(path) });
          continue;
        }
        const bytes = size <= LARGEST_FILE_MB * 2 ** 20 ? orNothing(() => fs.readFileSync(path)) : undefined;
        saved.set(relative(root, path), { mode, size: bytes?.length ?? size, mtimeMs, ctimeMs, offset: bytes && end });
        if (bytes) fs.writeFileSync(contents, bytes);
        end += bytes?.length ?? 0;
      }
      fs.fsyncSync(contents);
    } finally {
      fs.closeSync(contents);
    }
    writeWhole(`${store}.json`, JSON.stringify({ root, saved: [...saved] }));
    return new Snapshot(root, store, saved);
  }

  static open(store: string): Snapshot {
    const { root, saved } = JSON.parse(fs.readFileSync(`${store}.json`, "utf8")) as {
      root: string;
      saved: [string, Saved][];
    };
    return new Snapshot(root, store, new Map(saved));
  }

  discard(): void {
    for (const ending of [".json", ".contents"]) removeTree(this.store + ending);
  }

  /** A folder comes before what is in it. */
  changes(): Change[] {
    const tree = listTree(this.root);
    const changes: Change[] = [];
    for (const [name, saved] of this.saved) {
      const path = join(this.root, name);
      const now = tree.get(path);
      tree.delete(path);
      if (!now || differs(saved, now, path)) changes.push({ path, now, isNew: false });
    }
    return [...changes, ...[...tree].map(([path, now]) => ({ path, now, isNew: true }))];
  }

  contentsOf(path: string): Buffer | undefined {
    const { offset, size = 0 } = this.saved.get(relative(this.root, path)) ?? {};
    if (offset === undefined) return undefined;
    const bytes = Buffer.alloc(size);
    const contents = fs.openSync(`${this.store}.contents`, "r");
    try {
      if (fs.readSync(contents, bytes, 0, size, offset) < size) throw new Error("Its backup is cut short.");
    } finally {
      fs.closeSync(contents);
    }
    return bytes;
  }

  /** Returns what could not be put back, each with the cause. */
  undo(changes: Change[]): { path: string; cause: NodeJS.ErrnoException }[] {
    const added = changes.filter(({ isNew }) => isNew).reverse();
    return [...added, ...changes.filter(({ isNew }) => !isNew)].flatMap((change) => {
      try {
        if (change.isNew) remove(change);
        else this.putBack(change);
        return [];
      } catch (error) {
        return { path: change.path, cause: error as Error };
      }
    });
  }

  private putBack({ path, now }: Change): void {
    const saved = this.saved.get(relative(this.root, path)) as Saved;
    const bytes = this.contentsOf(path);
    if (isKind(saved, S_IFREG) && !bytes) {
      throw new Error(`It has no backup, since it was unreadable or larger than ${LARGEST_FILE_MB} MB.`);
    }
    if (now && (saved.target !== undefined || !isKind(saved, now.mode & S_IFMT))) removeTree(path);
    fs.mkdirSync(isKind(saved, S_IFDIR) ? path : dirname(path), { recursive: true });
    if (saved.target !== undefined) {
      // Windows lets anyone make a junction, and few a link. Elsewhere the type is ignored.
      return fs.symlinkSync(saved.target, path, isFolder(saved.target) ? "junction" : undefined);
    }
    if (bytes) writeWhole(path, bytes);
    fs.chmodSync(path, saved.mode & 0o7777);
    if (saved.mtimeMs !== undefined) fs.utimesSync(path, new Date(), saved.mtimeMs / 1000);
  }
}

/** A package manager may give every file the same mtime, but nothing can set the ctime back. */
function differs(saved: Saved, now: Stats, path: string): boolean {
  if (saved.mode !== now.mode) return true;
  if (now.isSymbolicLink()) return fs.readlinkSync(path) !== saved.target;
  return now.isFile() && (now.size !== saved.size || now.mtimeMs !== saved.mtimeMs || now.ctimeMs !== saved.ctimeMs);
}

/** A folder stays while it holds something that was to stay. */
function remove({ path, now }: Change): void {
  if (!now?.isDirectory()) removeTree(path);
  else if (orNothing(() => fs.readdirSync(path))?.length === 0) fs.rmdirSync(path);
}

export function removeTree(path: string): void {
  fs.rmSync(path, { recursive: true, force: true, maxRetries: 3 });
}

/** Never half of it, and never through a hard link into pnpm's store. */
export function writeWhole(path: string, content: string | Buffer): void {
  const temporary = join(dirname(path), `.migrate-${process.pid}.tmp`);
  fs.writeFileSync(temporary, content);
  fs.renameSync(temporary, path);
}
