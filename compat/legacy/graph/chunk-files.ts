import { generationOf } from "../generation";
import type { Member } from "../scope/fit";
import { property } from "../scope/fit";
import type { Backing } from "../scope/list-view";
import { ListView, refill } from "../scope/list-view";
import { refusal } from "../scope/refuse";
import type { Scope } from "../scope/scope";
import { storeInOrder } from "../scope/set-backing";
import type { Chunk, Compilation } from "../shapes";

/** webpack 4 listed a chunk's source maps among its files. */
function sourceMapsOf(chunk: Chunk, compilation: Compilation): string[] {
  return [...chunk.files]
    .flatMap((file) => compilation.getAsset(file)?.info.related?.sourceMap ?? [])
    .filter((file) => chunk.auxiliaryFiles?.has(file));
}

export function filesMember(compilation: Compilation): Member<Chunk> {
  const views = new WeakMap<Chunk, ListView<string>[]>();
  const viewOf = (chunk: Chunk, scope: Scope): ListView<string> => {
    if (!views.has(chunk)) views.set(chunk, []);
    const pair = views.get(chunk) ?? [];
    return (pair[Number(scope.knowsWebpack5)] ??= new ListView(createBacking(chunk, compilation, scope)));
  };
  return property(
    (chunk, scope) => viewOf(chunk, scope).array,
    (chunk, files: Iterable<string>, scope) => viewOf(chunk, scope).assign(files),
  );
}

function createBacking(chunk: Chunk, compilation: Compilation, scope: Scope): Backing<string> {
  const withMaps = !scope.knowsWebpack5;
  let maps: string[] = [];
  let loaded: string | undefined;
  const read = (): string[] => {
    // A map stays listed when its script has gone, until the plugin takes it out too.
    if (withMaps) maps = [...new Set([...maps, ...sourceMapsOf(chunk, compilation)])];
    return [...chunk.files, ...maps.filter((file) => chunk.auxiliaryFiles?.has(file))];
  };
  return {
    load(items) {
      const files = read();
      if (files.join("\n") !== loaded) refill(items, files);
      loaded = files.join("\n");
    },
    store(items) {
      if (generationOf(compilation.compiler) === "rspack") return storeOnRspack(items);
      const files = chunk.files as Set<string>;
      for (const map of maps) if (!items.includes(map)) chunk.auxiliaryFiles?.delete(map);
      storeInOrder(files, files, new Set(items.filter((file) => file !== undefined && !maps.includes(file))));
      // webpack indexes files by chunk, and expects to be the only one that moves them.
      if ("_assetToChunkIndex" in compilation) compilation._assetToChunkIndex = undefined;
      loaded = read().join("\n");
    },
  };

  function storeOnRspack(items: string[]): void {
    const files = read();
    if (files.length === items.length && files.every((file) => items.includes(file))) return;
    throw refusal(scope, "a write to chunk.files", "compilation.renameAsset() and deleteAsset()");
  }
}
