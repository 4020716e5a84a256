import type { Stage } from "./stages";
import type { AssetStore } from "./store";

export interface StageHandler {
  plugin: string;
  stage: Stage;
  /** `names` lists the assets that this call is about. */
  run(store: AssetStore, names: () => string[]): Promise<void>;
}

interface Changes {
  written: Set<string>;
  hasListChanged: boolean;
}

const MAX_TRANSFORM_ROUNDS = 10;

/** Runs the handlers of one compilation by stage, and offers each asset to each `transform` handler once. */
export class AssetPipeline {
  private readonly seenBy = new Map<StageHandler, Set<string>>();
  private isTransforming = false;
  private changes?: Changes;

  constructor(
    private readonly handlers: StageHandler[],
    readonly store: AssetStore,
    private readonly report: (error: Error) => void,
  ) {}

  async run(stage: Stage): Promise<void> {
    const handlers = this.handlers.filter((handler) => handler.stage === stage);
    if (handlers.length === 0) return;
    if (stage === "transform") {
      this.seenBy.clear();
      for (const handler of handlers) await this.transform(handler, new Set(), this.store.names());
      this.isTransforming = true;
      return this.transformLateAssets();
    }
    await this.transformLateAssets();
    for (const handler of handlers) await handler.run(this.noting(), () => this.store.names());
    // A checksum or a report describes finished assets, so it does not go back through `transform`.
    this.markAllSeen();
  }

  /** `listed` spares a caller that has just listed the assets a second listing. */
  async transformLateAssets(listed?: string[]): Promise<void> {
    if (!this.isTransforming) return;
    let active: string[] = [];
    for (let round = 0; round < MAX_TRANSFORM_ROUNDS; round++) {
      active = [];
      let names = (round === 0 && listed) || this.store.names();
      for (const [handler, seen] of this.seenBy) {
        if (names.every((name) => seen.has(name)) || !(await this.transform(handler, seen, names))) continue;
        active.push(handler.plugin);
        names = this.store.names();
      }
      if (active.length === 0) return;
    }
    this.isTransforming = false;
    this.report(
      new Error(
        `${active.join(" and ")} keep adding assets for each other's assets in the "transform" stage. ` +
          `Write files that are made from other files in the "derive" stage.`,
      ),
    );
  }

  noteRename(from: string, to: string): void {
    for (const seen of this.seenBy.values()) if (seen.delete(from)) seen.add(to);
  }

  /** Resolves to what the handlers did during `work`. */
  async noteChanges(work: () => Promise<void>): Promise<Changes> {
    const changes = (this.changes = { written: new Set<string>(), hasListChanged: false });
    await work();
    this.changes = undefined;
    return changes;
  }

  markAllSeen(): void {
    for (const seen of this.seenBy.values()) for (const name of this.store.names()) seen.add(name);
  }

  /**
   * Resolves to whether the handler added, removed or renamed an asset. Only then are the assets listed again, which
   * matters when thousands of pages arrive one by one.
   */
  private async transform(handler: StageHandler, seen: Set<string>, names: string[]): Promise<boolean> {
    const { store } = this;
    const fresh = names.filter((name) => !seen.has(name));
    let hasListChanged = false;
    const noting = this.noting(() => (hasListChanged = true));
    // Listed here, `seen` follows the handler's own renames, which must not bring an earlier asset into this call.
    this.seenBy.set(handler, seen);
    await handler.run(noting, () => (hasListChanged ? store.names().filter((name) => !seen.has(name)) : [...fresh]));
    for (const name of fresh) seen.add(name);
    if (hasListChanged || seen.size !== names.length) this.seenBy.set(handler, new Set(store.names()));
    return hasListChanged;
  }

  private noting(onListChange?: () => void): AssetStore {
    const { store, changes } = this;
    const noteListChange = (): void => {
      if (changes) changes.hasListChanged = true;
      onListChange?.();
    };
    return {
      ...store,
      set(name, source) {
        if (!store.get(name)) noteListChange();
        changes?.written.add(name);
        store.set(name, source);
      },
      remove(name) {
        noteListChange();
        store.remove(name);
      },
      rename(from, to) {
        noteListChange();
        changes?.written.add(to);
        store.rename(from, to);
      },
    };
  }
}
