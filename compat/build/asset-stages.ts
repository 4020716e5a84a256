import { oncePer } from "../../support/memoize";
import { AssetPipeline } from "../assets/pipeline";
import type { Stage } from "../assets/stages";
import type { AssetStore } from "../assets/store";
import type { Compilation, Compiler } from "../bundler/shapes";
import { routeFor } from "../routes/route-for";

interface AssetListener {
  plugin: string;
  stage: Stage;
  run(compilation: Compilation, store: AssetStore, names: () => string[]): Promise<void>;
}

/** All plugins of a compiler share one pipeline, which is what makes the stage order hold among them. */
const listenersOf = oncePer((compiler: Compiler): AssetListener[] => {
  const listeners: AssetListener[] = [];
  routeFor(compiler).connect(compiler, (compilation, store) => {
    const handlers = listeners.map((listener) => ({ ...listener, run: listener.run.bind(listener, compilation) }));
    return new AssetPipeline(handlers, store, (error) => compilation.errors.push(error));
  });
  return listeners;
});

export function onAssets(compiler: Compiler, listener: AssetListener): void {
  listenersOf(compiler).push(listener);
}
