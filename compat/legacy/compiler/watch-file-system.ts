// watchFileSystem.watch() took arrays and answered with lists and plain times. Plugins call it, wrap it and replace it.
import type { Handler } from "../../bundler/shapes";
import type { Fn, Scope } from "../scope/scope";
import { bindScope, outside } from "../scope/scope";

type Paths = Iterable<string>;
type TimeInfo = { timestamp?: number; safeTime?: number } | "ignore" | null | undefined;
type Entries = Map<string, TimeInfo>;
type Times = Map<string, number>;

interface Watcher {
  close: () => void;
  pause: () => void;
}

interface NewWatcher extends Watcher {
  getInfo?: () => { fileTimeInfoEntries: Entries; contextTimeInfoEntries: Entries };
  /** Before there was `getInfo`. */
  getFileTimeInfoEntries(): Entries;
  getContextTimeInfoEntries(): Entries;
}

interface OldWatcher extends Watcher {
  getFileTimestamps?: () => Times;
  getContextTimestamps?: () => Times;
}

const timeOf = (info: TimeInfo): number | undefined =>
  typeof info === "object" ? (info?.timestamp ?? info?.safeTime) : undefined;

/** What webpack 5 knew beyond the time, for the entries that come back as they were. */
const entriesBehind = new WeakMap<Times, Entries>();

function toTimes(entries: Entries = new Map()): Times {
  const times: Times = new Map();
  for (const [path, info] of entries) {
    const time = timeOf(info);
    if (time !== undefined) times.set(path, time);
  }
  entriesBehind.set(times, entries);
  return times;
}

function toEntries(times: Times = new Map()): Entries {
  const known = entriesBehind.get(times) ?? new Map<string, TimeInfo>();
  const entries: Entries = new Map([...known].filter(([, info]) => timeOf(info) === undefined));
  for (const [path, time] of times) {
    if (typeof time !== "number") continue;
    entries.set(path, timeOf(known.get(path)) === time ? known.get(path) : { safeTime: time, timestamp: time });
  }
  return entries;
}

/** webpack 5's `watch`, for a plugin to call. */
export function withOldArguments(watch: Fn, scope: Scope): Fn {
  return function (...args) {
    const [files, folders, missing] = (args as Paths[]).slice(0, 3).map((paths) => new Set(paths));
    const [startTime, options, callback, onChange] = args.slice(3) as [unknown, unknown, Handler, Handler?];
    const answer = bindScope(scope, callback);
    const done = (
      error: unknown,
      ofFiles?: Entries,
      ofFolders?: Entries,
      changes: Paths = [],
      removals: Paths = [],
    ) => {
      const among = (paths: Set<string>): string[] =>
        [...changes, ...removals].filter((path) => paths.has(path)).sort();
      const removed = new Set([...removals].filter((path) => files.has(path)));
      answer(error, among(files), among(folders), among(missing), toTimes(ofFiles), toTimes(ofFolders), removed);
    };
    const watcher = outside(
      () =>
        watch.call(this, files, folders, missing, startTime, options, done, onChange && bindScope(scope, onChange)) as
          NewWatcher | undefined,
    );
    if (!watcher) return watcher;
    const old: OldWatcher = {
      close: () => watcher.close(),
      pause: () => watcher.pause(),
      getFileTimestamps: () => toTimes(watcher.getInfo?.().fileTimeInfoEntries ?? watcher.getFileTimeInfoEntries()),
      getContextTimestamps: () =>
        toTimes(watcher.getInfo?.().contextTimeInfoEntries ?? watcher.getContextTimeInfoEntries()),
    };
    watchersBehind.set(old, watcher);
    return old;
  };
}

const watchersBehind = new WeakMap<OldWatcher, NewWatcher>();

/** A plugin's `watch`, for webpack 5 to call. */
export function withNewArguments(watch: Fn, scope: Scope): Fn {
  return function (...args) {
    const lists = (args as Paths[]).slice(0, 3).map((paths) => [...paths]);
    const [startTime, options, callback, onChange] = args.slice(3) as [unknown, unknown, Handler, Handler?];
    const answer = bindScope(undefined, callback);
    const done = (error: unknown, ...rest: unknown[]): void => {
      const [ofFiles, ofFolders, removals = []] = rest.slice(3) as [Times?, Times?, Paths?];
      const removed = new Set(removals);
      const changed = (rest.slice(0, 3) as (string[] | undefined)[]).flatMap((paths) => paths ?? []);
      answer(
        error,
        toEntries(ofFiles),
        toEntries(ofFolders),
        new Set(changed.filter((path) => !removed.has(path))),
        removed,
      );
    };
    const told = onChange && bindScope(undefined, onChange);
    const old = bindScope(scope, watch).call(this, ...lists, startTime, options, done, told) as OldWatcher | undefined;
    if (!old) return old;
    const call = (name: keyof OldWatcher) => () => old[name] && bindScope(scope, old[name]).call(old);
    const timesFrom = (name: keyof OldWatcher) => () => toEntries(call(name)() as Times | undefined);
    const own = {
      close: call("close"),
      pause: call("pause"),
      getFileTimeInfoEntries: timesFrom("getFileTimestamps"),
      getContextTimeInfoEntries: timesFrom("getContextTimestamps"),
    };
    // With it webpack 5 also learns what changed during a build.
    return { ...own, getInfo: watchersBehind.get(old)?.getInfo };
  };
}
