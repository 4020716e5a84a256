// The files that make up a compiler's output, carried from build to build. It must never lead to a compilation.
import { basename, dirname, join } from "path";
import type { Fate } from "../../assets/origins";
import { Origin } from "../../assets/origins";
import { bytesOf } from "../../assets/sources";
import type { WatchedFiles } from "../../assets/watched-files";
import type { Source } from "../../bundler/shapes";
import type { Destination } from "./destination";
import type { EmittedAsset } from "./emission";

export type Content = Buffer | string | Source;

export interface Entry {
  /** As the bundler wrote it. */
  content: Content;
  /** As another plugin left it, if one edited it once it was written. */
  edited?: Buffer;
  /** Tells the file that has this content from one that was written over it. */
  stamp?: string;
  /** Whether something wrote over it between two builds. The bundler does not notice, and leaves that in place. */
  isOverwritten?: boolean;
  /** The HTML plugin instance that made it. */
  maker?: object;
  /** Only for a file that was added during `emit`. */
  origin?: Origin;
  /** Whether another plugin deleted it once written, as is done with source maps. Unset until looked at. */
  isWithdrawn?: boolean;
  /** Whether it is a copy whose source is gone. Should that return unchanged, the plugin will not say so. */
  isOrphan?: boolean;
}

export type Ledger = Map<string, Entry>;

export interface Emission {
  destination: Destination;
  assets: EmittedAsset[];
  makers: Map<string, object>;
  watched: () => WatchedFiles;
  isWatching: boolean;
}

export function toBytes(content: Content): Buffer {
  if (typeof content === "string") return Buffer.from(content);
  return Buffer.isBuffer(content) ? content : bytesOf(content);
}

export function nextLedger(previous: Ledger, { destination, assets, makers, watched, isWatching }: Emission): Ledger {
  const ledger: Ledger = new Map();
  for (const asset of assets) {
    const path = destination.pathOf(asset.name);
    const old = previous.get(path);
    if (asset.isRepeat && (old || ledger.has(path))) {
      if (old && !ledger.has(path)) ledger.set(path, Object.assign(old, { isOrphan: false }));
      continue;
    }
    const maker = makers.get(asset.name) ?? old?.maker;
    const origin = asset.isLate ? new Origin(watched(), path, Boolean(maker)) : undefined;
    // Now, since by the next build the source may be gone and a namesake be taken for it.
    if (isWatching && !maker) origin?.findByName();
    ledger.set(path, { content: isWatching ? detach(asset.content()) : asset.content(), maker, origin });
  }
  carryOver(previous, ledger, new Set(makers.values()));
  return ledger;
}

/** Plugins that work in `emit` leave out what has not changed. It is still part of the output. */
function carryOver(previous: Ledger, ledger: Ledger, activeMakers: Set<object>): void {
  const absent = [...previous].filter(([path, { origin }]) => origin && !ledger.has(path));
  const newcomers = [...ledger].flatMap(([path, { origin }]) => (origin && !previous.has(path) ? path : []));
  const fates = new Map<string, Fate | undefined>();
  for (const [path, { maker, origin, content }] of absent) {
    const hasNewPage = maker !== undefined && activeMakers.has(maker);
    fates.set(
      path,
      origin?.fateIn({ hasNewPage, newcomers }, () => toBytes(content)),
    );
  }
  for (const [path, entry] of absent) {
    // A compressed copy is left out along with its file.
    const original = join(dirname(path), basename(path).replace(/\.\w+$/, ""));
    const fate = fates.get(original) === "unchanged" ? "unchanged" : fates.get(path);
    entry.isOrphan = fate === "orphaned";
    if (fate !== "gone") ledger.set(path, entry);
  }
}

/** A handmade asset is a pair of closures, which would keep its whole compilation alive. */
function detach(content: Buffer | Source): Content {
  return Object.getPrototypeOf(content) === Object.prototype ? (content as Source).source() : content;
}
