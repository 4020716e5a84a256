// What a plugin read to learn which files had changed.
import { statSync } from "fs";
import { oncePer } from "../memoize";
import type { WatchFileSystem } from "../shapes";
import type { Members } from "./core/fit";
import { method, oldShape, property } from "./core/fit";
import { amended, mapAsObject } from "./core/overlay";
import { peek } from "./core/scope";
import type { Compiler } from "./shapes";

type TimeInfo = number | { timestamp?: number; safeTime?: number } | "ignore" | null | undefined;

const timesIn = (pick: (info: { timestamp?: number; safeTime?: number }) => number | undefined) =>
  oncePer((table: Map<string, unknown>): Map<string, number> => {
    const times = new Map<string, number>();
    for (const [path, info] of table as Map<string, TimeInfo>) {
      const time = typeof info === "object" && info ? pick(info) : info;
      if (typeof time === "number") times.set(path, time);
    }
    return mapAsObject(times);
  });

// A folder has no timestamp, which keeps it out of the files' table.
const fileTimes = timesIn(({ timestamp }) => timestamp);
const folderTimes = timesIn(({ safeTime }) => safeTime);

export const fileTimestampsOf = (compiler: Compiler): Map<string, number> =>
  fileTimes(compiler.fileTimestamps ?? new Map<string, unknown>());
export const contextTimestampsOf = (compiler: Compiler): Map<string, number> =>
  folderTimes(compiler.contextTimestamps ?? new Map<string, unknown>());

function mtimesOf(compiler: Compiler): Record<string, number> {
  const mtimes: Record<string, number> = {};
  const known = peek(() => fileTimestampsOf(compiler));
  for (const path of compiler.modifiedFiles ?? []) {
    try {
      const stats = known.has(path) ? undefined : statSync(path);
      if (!stats?.isDirectory()) mtimes[path] = known.get(path) ?? stats?.mtimeMs ?? 0;
    } catch {
      // It has gone since, and a removed file was never listed here.
    }
  }
  return mtimes;
}

function withMtimes(fileSystem: WatchFileSystem, compiler: Compiler): WatchFileSystem {
  const { wfs } = fileSystem;
  if (wfs) return amended(fileSystem, { wfs: () => withMtimes(wfs, compiler) });
  return amended(fileSystem, { watcher: () => oldWatcherOf(fileSystem.watcher ?? {}, compiler) });
}

function oldWatcherOf(watchpack: object, compiler: Compiler): object {
  const listOf = (name: string) => (): unknown[] => {
    const byPath = Reflect.get(watchpack, name) as Map<string, { watcher: unknown }> | undefined;
    return Array.from(byPath?.values() ?? [], ({ watcher }) => watcher);
  };
  return amended(watchpack, {
    mtimes: () => mtimesOf(compiler),
    fileWatchers: listOf("fileWatchers"),
    dirWatchers: listOf("directoryWatchers"),
  });
}

/** A plugin that watches a folder then reads its files, which webpack 5 would serve from its cache. */
export function forgetChangedFolders({ inputFileSystem, modifiedFiles = new Set() }: Compiler): void {
  if (modifiedFiles.size > 0) inputFileSystem?.purge?.([...modifiedFiles]);
}

/** webpack 3 passed `watch-run` the Watching, where later ones pass the compiler. So the compiler plays both. */
export const AS_WATCHING: Members<Compiler> = {
  compiler: oldShape(property((compiler) => compiler)),
  startTime: oldShape(property((compiler) => compiler.watching?.startTime ?? Date.now())),
  invalidate: oldShape(method((compiler) => (callback?: unknown) => compiler.watching?.invalidate(callback))),
};

export const WATCH_MEMBERS: Members<Compiler> = {
  fileTimestamps: oldShape(property(fileTimestampsOf)),
  contextTimestamps: oldShape(property(contextTimestampsOf)),
  removedFiles: oldShape(property((_compiler, _scope, real) => real() ?? new Set())),
  watchFileSystem: oldShape(
    property((compiler, _scope, real) => real() && withMtimes(real() as WatchFileSystem, compiler)),
  ),
};
