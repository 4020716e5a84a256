import { oncePer } from "../../../support/memoize";
import type { Members } from "../scope/fit";
import { fit, method, property } from "../scope/fit";
import { withRefusals } from "../scope/refuse";
import type { ChunkGroup, Module } from "../shapes";
import { compilationOf } from "./compilations";
import { CHUNK_GROUP_SIGNATURES } from "./signatures";

const RESTORED: Members<ChunkGroup> = {
  ...CHUNK_GROUP_SIGNATURES,
  runtimeChunk: property((group) => group.getRuntimeChunk?.()),
  containsModule: method((group, scope) => (module: Module) => {
    return group.chunks.some((chunk) => compilationOf(module, scope).chunkGraph.isModuleInChunk(module, chunk));
  }),
  getModuleIndex: method((group) => group.getModulePreOrderIndex.bind(group)),
  getModuleIndex2: method((group) => group.getModulePostOrderIndex.bind(group)),
  setModuleIndex: method((group) => group.setModulePreOrderIndex.bind(group)),
  setModuleIndex2: method((group) => group.setModulePostOrderIndex.bind(group)),
};

const fitClass = oncePer((prototype: ChunkGroup) => fit(prototype, withRefusals("chunkGroup", RESTORED)));

export function fitChunkGroupClass(group: ChunkGroup): void {
  fitClass(Object.getPrototypeOf(group) as ChunkGroup);
}
