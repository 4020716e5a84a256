import type { Source } from "../bundler/shapes";

/** A compilation's assets. Every change keeps the chunks' file lists true. */
export interface AssetStore {
  names(): string[];
  get(name: string): Source | undefined;
  set(name: string, source: Source): void;
  remove(name: string): void;
  rename(from: string, to: string): void;
}
