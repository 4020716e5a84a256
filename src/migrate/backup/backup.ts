// The way back. It is all on disk before the first change, so the next run can finish what a killed one could not.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "fs";
import { dirname, join, relative } from "path";
import { isDeepStrictEqual } from "util";
import { orNothing } from "../../../support/file-queries";
import { realPathOf, WORK_FOLDER } from "../paths";
import type { Period } from "../processes/period";
import { readPeriod } from "../processes/period";
import type { Manifest } from "../project/manifest";
import { parseJson } from "../project/manifest";
import { MANAGED_FILES } from "../project/package-manager";
import { foldersUpFrom } from "../project/workspace";
import { outsideSnapshots, saveOutside } from "./outside";
import type { Change } from "./snapshot";
import { removeTree, Snapshot, writeWhole } from "./snapshot";
import { lastChangeAbove } from "./tree";

interface Journal {
  /** For each package.json, the texts that migrate has found there or written. */
  manifests: Record<string, string[]>;
  /** What only a package manager writes. */
  managed: string[];
  /** What only a build writes. */
  outputs: string[];
}

export interface Restored {
  failures: { path: string; cause: Error }[];
  /** Files that changed during a build but are not its output, and the folder that has them as they were then. */
  setAside?: { folder: string; files: string[] };
}

const backupIn = (root: string): string => join(root, WORK_FOLDER, "backup");

export class Backup {
  readonly folder: string;
  private readonly setAside: NonNullable<Restored["setAside"]>;

  private constructor(
    readonly root: string,
    private readonly project: Snapshot,
    private readonly journal: Journal,
  ) {
    this.folder = backupIn(root);
    const now = new Date().toISOString().replace(/\D/g, "").slice(0, 14);
    this.setAside = { folder: join(root, WORK_FOLDER, "set-aside", now), files: [] };
  }

  static take(root: string, packages: Manifest[], alsoSave: string[]): Backup {
    const folder = backupIn(root);
    removeTree(folder);
    // It holds the project's secrets too.
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    try {
      const named = packages.flatMap((each) =>
        ["node_modules", ...MANAGED_FILES].map((name) => join(each.folder, name)),
      );
      const managed = [...new Set([...named, ...named.map(realPathOf)])];
      const manifests = Object.fromEntries(packages.map(({ file, text }) => [file, [text]]));
      const backup = new Backup(root, Snapshot.take(root, join(folder, "project")), {
        manifests,
        managed,
        outputs: [],
      });
      saveOutside([...managed, ...alsoSave], root, folder);
      backup.writeJournal();
      return backup;
    } catch (error) {
      removeTree(folder);
      throw error;
    }
  }

  static isLeftIn = (root: string): boolean => existsSync(join(backupIn(root), "journal.json"));

  /** The one that a killed run has left. */
  static open(root: string): Backup {
    const journal = JSON.parse(readFileSync(join(backupIn(root), "journal.json"), "utf8")) as Journal;
    return new Backup(root, Snapshot.open(join(backupIn(root), "project")), journal);
  }

  /** A backup names files by their full paths. */
  get isOfAnotherFolder(): boolean {
    return this.project.root !== this.root;
  }

  get lastWrittenAt(): number {
    return lastChangeAbove(join(this.folder, "journal.json"));
  }

  originalOf(file: string): string {
    return this.journal.manifests[file][0];
  }

  /** The package.json files that someone else has changed. A package manager's new layout is no change. */
  editedManifests(): string[] {
    return Object.keys(this.journal.manifests).filter((file) => {
      const now = orNothing(() => parseJson(readFileSync(file, "utf8")));
      return now && !this.journal.manifests[file].some((text) => isDeepStrictEqual(parseJson(text), now));
    });
  }

  /** For package.json and its kin. */
  write(texts: Map<string, string>): void {
    for (const file of this.editedManifests()) this.putAside(file);
    for (const [file, text] of texts) this.journal.manifests[file]?.push(text);
    this.writeJournal();
    for (const [file, text] of texts)
      if (orNothing(() => readFileSync(file, "utf8")) !== text) writeFileSync(file, text);
  }

  noteOutputs(paths: string[]): void {
    this.journal.outputs.push(...paths);
    this.writeJournal();
  }

  /** For a folder outside the project: takes what it holds now for what it held at first. */
  saveAgain(path: string): void {
    outsideSnapshots(this.folder)
      .find(({ root }) => root === path)
      ?.discard();
    saveOutside([path], this.root, this.folder);
  }

  /** The file in which a process keeps the times between which it ran. */
  periodFile(step: "build" | "install"): string {
    return join(this.folder, `${step}-${Date.now()}.period`);
  }

  periods(step = ""): Period[] {
    const names = readdirSync(this.folder).filter((name) => name.startsWith(step) && name.endsWith(".period"));
    return names.flatMap((name) => readPeriod(join(this.folder, name)) ?? []);
  }

  /** Takes back what builds have done within `paths`. */
  undoBuildsIn(paths: string[]): void {
    const isWanted = isIn(paths);
    const isBuilt = this.byBuilds();
    this.undo((change) => isWanted(change.path) && (!change.now || isBuilt(change)));
  }

  /**
   * Takes back what the package manager and the builds have done, and nothing that the user has done since.
   *
   * @param lastAlive For a killed run: when it was last at work. A file that went later was deleted by the user.
   */
  restore(lastAlive = Infinity): Restored {
    for (const file of this.editedManifests()) this.putAside(file);
    const { managed, outputs } = this.journal;
    const isBuilt = this.byBuilds();
    const [isManaged, isOutput] = [isIn(managed), isIn(outputs)];
    const failures = this.undo((change, snapshot) => {
      const { path, now } = change;
      if (isManaged(path)) return true;
      if (!now) return isOutput(path) || lastChangeAbove(path) <= lastAlive;
      if (!isBuilt(change)) return false;
      const isSame = (): boolean | undefined => snapshot.contentsOf(path)?.equals(readFileSync(path));
      if (now.isFile() && !isOutput(path) && !orNothing(isSame)) this.putAside(path);
      return true;
    });
    if (failures.length === 0) this.discard();
    return { failures, setAside: this.putAsideSoFar() };
  }

  putAsideSoFar(): Restored["setAside"] {
    return this.setAside.files.length > 0 ? this.setAside : undefined;
  }

  /** From here on there is no way back. */
  discard(): void {
    removeTree(join(this.folder, "journal.json"));
    removeTree(this.folder);
  }

  private undo(isChosen: (change: Change, snapshot: Snapshot) => boolean): Restored["failures"] {
    // Where two overlap, the older has the last word.
    return [this.project, ...outsideSnapshots(this.folder)]
      .reverse()
      .flatMap((snapshot) => snapshot.undo(snapshot.changes().filter((change) => isChosen(change, snapshot))));
  }

  /** A new folder counts, since it is removed only if nothing is left in it. */
  private byBuilds(): (change: Change) => boolean {
    const periods = [...this.periods("build"), { from: Date.now() - 20, until: Infinity }];
    return ({ now, isNew }) =>
      now !== undefined &&
      ((isNew && now.isDirectory()) || periods.some(({ from, until }) => now.ctimeMs >= from && now.ctimeMs <= until));
  }

  /** The change may be the user's own, made while the build ran. */
  private putAside(file: string): void {
    const name = relative(this.root, file).replace(/\.\.(?=[\\/])|:/g, "_");
    const copy = join(this.setAside.folder, name);
    mkdirSync(dirname(copy), { recursive: true });
    writeFileSync(copy, readFileSync(file));
    if (!this.setAside.files.includes(file)) this.setAside.files.push(file);
  }

  private writeJournal(): void {
    writeWhole(join(this.folder, "journal.json"), JSON.stringify(this.journal));
  }
}

function isIn(paths: string[]): (path: string) => boolean {
  const known = new Set(paths);
  return (path) => foldersUpFrom(path).some((each) => known.has(each));
}
