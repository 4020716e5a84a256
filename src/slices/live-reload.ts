// Has a dev server's client reload its page when a slice has changed. The client listens to the build's hash, which
// is made before any page is, so the slices of the last build are loaded and compared as the next one starts.
import type { Assets, Build } from "../define-plugin/types";
import type { Catalog, Load } from "./sources/catalog";
import type { Use } from "./stale-pages";
import { changedAmong, usesOf } from "./stale-pages";

export class LiveReload {
  /** An HTML plugin's page keeps its slices while it is cached. */
  private readonly drafts = new Map<string, Use[]>();
  private assets = new Map<string, Use[]>();
  private revision = 0;
  /** What has changed since the last good build. */
  private readonly due = { functions: false, others: false, files: new Set<string>() };

  /** Empty until a slice changes, so that the first build has the hash that it has without watching. */
  get textForHash(): string {
    return this.revision === 0 ? "" : `slices ${this.revision}`;
  }

  async startRebuild(catalog: Catalog, changedFiles: readonly string[]): Promise<void> {
    const seen = new Set<string>();
    const isNew = ({ key }: Use): boolean => !seen.has(key) && Boolean(seen.add(key));
    const checks = [...this.drafts, ...this.assets].map(([page, uses]) =>
      changedAmong(uses.filter(isNew), page, catalog),
    );
    const changed = (await Promise.all(checks)).flat();
    if (changed.length > 0) this.revision++;
    for (const { isPerPage } of changed) this.due[isPerPage ? "functions" : "others"] = true;
    for (const file of changedFiles) this.due.files.add(file);
  }

  /** Before the first asset of a build is filled. */
  startAssets(assets: Assets, build: Build): void {
    this.assets = new Map();
    const { functions, others, files } = this.due;
    const isModuleEdited = (): boolean =>
      build.chunks().some(({ modules }) => modules.some((module) => module.files.some((file) => files.has(file))));
    // A function that gives the time differs in every build, and would be the end of hot module replacement.
    if (others || (functions && !isModuleEdited())) assets.removeHotUpdate();
  }

  noteDraft(name: string, loads: Set<Load>, isRepeat: boolean): void {
    this.drafts.set(name, [...((isRepeat && this.drafts.get(name)) || []), ...usesOf(loads)]);
  }

  noteAsset(name: string, loads: Set<Load>): void {
    this.assets.set(name, usesOf(loads));
  }

  endGoodBuild(): void {
    Object.assign(this.due, { functions: false, others: false, files: new Set() });
  }
}
