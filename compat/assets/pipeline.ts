import type { AssetStore } from "../host";

export const STAGES = ["add", "transform", "derive", "report"] as const;
/** When an asset handler runs. The order is `add`, `transform`, `derive`, `report`. */
export type Stage = (typeof STAGES)[number];

export interface StageHandler {
  plugin: string;
  stage: Stage;
  /** `names` lists the assets that this call is about. */
  run(store: AssetStore, names: () => string[]): Promise<void>;
}

const MAX_TRANSFORM_ROUNDS = 10;

/** Runs the handlers of one compilation by stage, and offers each asset to each `transform` handler once. */
export class AssetPipeline {
  private readonly seenBy = new Map<StageHandler, Set<string>>();
  private isTransforming = false;

  constructor(
    private readonly handlers: StageHandler[],
    private readonly store: AssetStore,
    private readonly report: (error: Error) => void,
  ) {}

  async run(stage: Stage): Promise<void> {
    const handlers = this.handlers.filter((handler) => handler.stage === stage);
    if (handlers.length === 0) return;
    if (stage === "transform") {
      this.seenBy.clear();
      for (const handler of handlers) await this.transform(handler, new Set());
      this.isTransforming = true;
      return this.transformLateAssets();
    }
    await this.transformLateAssets();
    for (const handler of handlers) await handler.run(this.store, () => this.store.names());
    // A checksum or a report describes finished assets, so it does not go back through `transform`.
    this.markAllSeen();
  }

  async transformLateAssets(): Promise<void> {
    if (!this.isTransforming) return;
    let active: string[] = [];
    for (let round = 0; round < MAX_TRANSFORM_ROUNDS; round++) {
      active = [];
      for (const [handler, seen] of this.seenBy) {
        if (this.store.names().every((name) => seen.has(name))) continue;
        active.push(handler.plugin);
        await this.transform(handler, seen);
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

  markAllSeen(): void {
    for (const seen of this.seenBy.values()) for (const name of this.store.names()) seen.add(name);
  }

  private async transform(handler: StageHandler, seen: Set<string>): Promise<void> {
    const earlier = new Set(seen);
    // The handler's own renames must not bring an asset that it saw earlier into this call.
    this.seenBy.set(handler, earlier);
    await handler.run(this.store, () => this.store.names().filter((name) => !earlier.has(name)));
    this.seenBy.set(handler, new Set(this.store.names()));
  }
}
