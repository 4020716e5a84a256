export { detectHost } from "../compat/detect";
export type { Host } from "../compat/detect";

export { definePlugin } from "./define-plugin/define-plugin";
export type { Assets, Build, BuildStats, Page, Plugin, PluginApi, PluginClass } from "./define-plugin/types";
export type { Stage } from "../compat/assets/pipeline";
export type { ChunkInfo, ModuleInfo } from "../compat/graph";
export type { BuildStart } from "../compat/start";

export * from "./end";

export * from "./slices";

export { legacy, legacyCompiler, requireLegacy } from "../compat/legacy";
export type { LegacyCompiler } from "../compat/legacy";
