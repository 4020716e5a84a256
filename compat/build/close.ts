// Whoever closes a compiler or a watcher often ends the process next. Only webpack 5 has a hook that is awaited then,
// and none for a watcher.
import { oncePer } from "../../support/memoize";
import type { Compiler } from "../bundler/shapes";
import { onStart } from "./start";

/** Must not reject. */
type CloseListener = () => Promise<void>;

interface Closable {
  close?: (callback?: (...results: unknown[]) => void) => unknown;
}

const listenersOf = oncePer((compiler: Compiler): CloseListener[] => {
  const listeners: CloseListener[] = [];
  /** One for a watcher and its compiler, which close each other. */
  let closing: Promise<void> | undefined;
  onStart(compiler, () => void (closing = undefined));
  const tell = async (): Promise<void> => {
    for (const listener of listeners) await listener();
  };
  const holdCallback = (target: Closable | undefined): void => {
    const close = target?.close;
    if (!close) return;
    target.close = (callback) =>
      close.call(target, (...results) => {
        void (closing ??= tell()).then(() => callback && process.nextTick(callback, ...results));
      });
  };

  holdCallback(compiler as Closable);
  const { watch } = compiler;
  compiler.watch = (options, handler) => {
    const watching = watch.call(compiler, options, handler);
    holdCallback(watching as Closable | undefined);
    return watching;
  };
  return listeners;
});

/** Once a watcher or compiler has closed, and before the one who closed it is told. */
export function onClose(compiler: Compiler, listener: CloseListener): void {
  listenersOf(compiler).push(listener);
}
