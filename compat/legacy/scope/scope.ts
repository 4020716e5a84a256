// Who is running. A wrapped plugin gets webpack's real objects, and their old members answer only inside its scope,
// which follows its timers, promises and I/O and ends wherever it hands control back to webpack.
import { oncePer } from "../../../support/memoize";
import type { Compiler, Handler } from "../../bundler/shapes";
import { RestingStorage } from "./storage";

export type Fn = (this: unknown, ...args: unknown[]) => unknown;

export interface Scope {
  /** The name that messages give the plugin. */
  readonly plugin: string;
  /** The compilers whose modules the plugin may meet. */
  readonly compilers: readonly Compiler[];
  /** A plugin may apply plugins from other packages, and each package's code is judged on its own. */
  readonly byPackage: Map<string, Scope>;
  /** Set once the code has asked for something that only webpack 5 has. It then gets webpack 5's data shapes. */
  knowsWebpack5: boolean;
  /** Whether its package names webpack 5 as a peer, beside webpack 4 or not. */
  supportsWebpack5: boolean;
}

/** Whether the code expects webpack 4's output and calls, and not only its data shapes. */
export const isForWebpack4 = (scope: Scope): boolean => !scope.knowsWebpack5 && !scope.supportsWebpack5;

const storage = new RestingStorage<Scope>();
const unsaved = new Set<() => void>();
let isPeeking = false;
let isOutside = false;
let findScript: ((isRare: boolean) => Scope | undefined) | undefined;

/** Lets code that runs in no scope be given one all the same. */
export function findScriptsWith(find: typeof findScript): void {
  findScript = find;
}

export function createScope(plugin: string, compilers: readonly Compiler[]): Scope {
  return { plugin, compilers, byPackage: new Map(), knowsWebpack5: false, supportsWebpack5: false };
}

/** The scopes of the plugins that have been applied to a compiler. */
export const scopesOf = oncePer<Compiler, Scope[]>(() => []);

/** `isRare` is for a question that webpack's own work does not ask often. */
export function currentScope(isRare = false): Scope | undefined {
  return isPeeking ? undefined : (storage.get() ?? (isOutside ? undefined : findScript?.(isRare)));
}

export function inScope<Result>(scope: Scope | undefined, work: () => Result): Result {
  const [wasPeeking, wasOutside] = [isPeeking, isOutside];
  save();
  isPeeking = false;
  isOutside = !scope;
  try {
    return storage.run(scope, work);
  } finally {
    isPeeking = wasPeeking;
    isOutside = wasOutside;
    save();
  }
}

export function outside<Result>(work: () => Result): Result {
  return inScope(undefined, work);
}

/** `outside`, for work that is already under way. Returns the way back. */
export function stepOutside(): () => void {
  const scope = storage.get();
  save();
  storage.switchTo(undefined);
  return () => storage.switchTo(scope);
}

/** A cheaper `outside`, for reads that start no async work. */
export function peek<Result>(read: () => Result): Result {
  const wasPeeking = isPeeking;
  isPeeking = true;
  try {
    return read();
  } finally {
    isPeeking = wasPeeking;
  }
}

export function bindScope(scope: Scope | undefined, fn: Handler): Fn {
  return function (...args) {
    return inScope(scope, () => (fn as Fn).apply(this, args));
  };
}

/** Batches writes, and carries them over before webpack runs again. */
export function saveLater(write: () => void): void {
  if (unsaved.size === 0) storage.run(undefined, () => queueMicrotask(save));
  unsaved.add(write);
}

function save(): void {
  if (unsaved.size === 0) return;
  for (const write of unsaved) {
    unsaved.delete(write);
    peek(write);
  }
}
