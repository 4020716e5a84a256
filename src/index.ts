export { detectHost } from "../compat/detect";
export type { Host } from "../compat/detect";

export { legacy, legacyCompiler, requireLegacy } from "../compat/legacy";
export type { LegacyCompiler } from "../compat/legacy";

export { definePlugin } from "./define-plugin/define-plugin";
export type { Assets, Build, BuildStats, Page, Plugin, PluginApi, PluginClass } from "./define-plugin/types";
export type { Stage } from "../compat/assets/pipeline";
export type { ChunkInfo, ModuleInfo } from "../compat/graph";
export type { Output, OutputFile } from "../compat/output/output";
export type { BuildStart } from "../compat/start";

export { EndWebpackPlugin } from "./end/end-webpack-plugin";
export type { EndBuild, EndFile, EndWebpackPluginOptions, ExecOptions } from "./end/types";

export { StaticPageSlice } from "./slices/static-page-slice";
export type { SliceContext, SliceSource, StaticPageSliceOptions } from "./slices/types";
