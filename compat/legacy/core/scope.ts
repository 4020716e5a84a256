// Who is running. A wrapped plugin gets webpack's real objects, and their old members answer only inside its scope,
// which follows its timers, promises and I/O and ends wherever it hands control back to webpack.
import type { Compiler, Handler } from "../../shapes";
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
}

const storage = new RestingStorage<Scope>();
const unsaved = new Set<() => void>();
let isPeeking = false;

export function createScope(plugin: string, compilers: readonly Compiler[]): Scope {
  return { plugin, compilers, byPackage: new Map(), knowsWebpack5: false };
}

export function currentScope(): Scope | undefined {
  return isPeeking ? undefined : storage.get();
}

export function inScope<Result>(scope: Scope | undefined, work: () => Result): Result {
  const wasPeeking = isPeeking;
  save();
  isPeeking = false;
  try {
    return storage.run(scope, work);
  } finally {
    isPeeking = wasPeeking;
    save();
  }
}

export function outside<Result>(work: () => Result): Result {
  return inScope(undefined, work);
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
