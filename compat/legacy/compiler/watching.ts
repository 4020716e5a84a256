// What a plugin read to learn which files had changed.
import { statSync } from "fs";
import { oncePer } from "../../../support/memoize";
import type * as base from "../../bundler/shapes";
import { callerScope } from "../scope/caller";
import type { Members } from "../scope/fit";
import { around, fit, method, oldShape, ownerOf, property } from "../scope/fit";
import { amended, mapAsObject } from "../scope/overlay";
import type { Fn, Scope } from "../scope/scope";
import { inScope, isForWebpack4, peek } from "../scope/scope";
import type { Compiler } from "../shapes";
import { fitStartTime } from "./start-time";
import { withNewArguments, withOldArguments } from "./watch-file-system";

type WatchFileSystem = base.WatchFileSystem & { watch?: Fn };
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

/** Whether the code that is calling expects webpack 4's `watch`. webpack's own plugins wrap the file system too. */
function isOldCaller(scope: Scope): boolean {
  const caller = inScope(scope, callerScope);
  return caller !== undefined && isForWebpack4(caller);
}

const WATCH = property<object>(
  (_fileSystem, scope, real) => (isOldCaller(scope) ? withOldArguments(real() as Fn, scope) : real()),
  (_fileSystem, watch: Fn, scope, setReal) => setReal(isOldCaller(scope) ? withNewArguments(watch, scope) : watch),
);

/** For a subclass, which calls `super.watch`. */
export const fitWatchFileSystemClass = oncePer(({ prototype }: { prototype: object }) =>
  fit(prototype, { watch: { get: WATCH.get } }),
);

/** Takes a `watch` of the plugin's own over, so that each side calls it in its own way. */
function adoptWatchFileSystem(fileSystem: WatchFileSystem, scope: Scope): void {
  const { watch } = fileSystem;
  const owner = Object.prototype.hasOwnProperty.call(fileSystem, "watch") ? fileSystem : ownerOf(fileSystem, "watch");
  const isFitted = owner && Reflect.getOwnPropertyDescriptor(owner, "watch")?.get;
  if (!watch || isFitted) return;
  Reflect.defineProperty(fileSystem, "watch", {
    value: withNewArguments(watch, scope),
    configurable: true,
    writable: true,
  });
}

const fitWatchFileSystem = oncePer((fileSystem: WatchFileSystem) => fit(fileSystem, { watch: WATCH }));
const behindViews = new WeakMap<WatchFileSystem, WatchFileSystem>();

function withMtimes(fileSystem: WatchFileSystem, compiler: Compiler): WatchFileSystem {
  const { wfs } = fileSystem;
  fitWatchFileSystem(fileSystem);
  const view = wfs
    ? amended(fileSystem, { wfs: () => peek(() => withMtimes(wfs, compiler)) })
    : amended(fileSystem, { watcher: () => oldWatcherOf(fileSystem.watcher ?? {}, compiler) });
  behindViews.set(view, fileSystem);
  return view;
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
  watch: around((watch) => (...args: unknown[]) => {
    const watching = watch(...args) as object | undefined;
    return watching && fitStartTime(watching as never);
  }),
  fileTimestamps: oldShape(property(fileTimestampsOf)),
  contextTimestamps: oldShape(property(contextTimestampsOf)),
  removedFiles: oldShape(property((_compiler, _scope, real) => real() ?? new Set())),
  watchFileSystem: oldShape(
    property(
      (compiler, _scope, real) => real() && withMtimes(real() as WatchFileSystem, compiler),
      (_compiler, given: WatchFileSystem | null, scope, setReal) => {
        if (given && !behindViews.has(given) && isOldCaller(scope)) adoptWatchFileSystem(given, scope);
        setReal((given && behindViews.get(given)) ?? given);
      },
    ),
  ),
};
