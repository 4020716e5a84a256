export type {
  BuildStart,
  ChunkInfo,
  Host,
  LegacyCompiler,
  ModuleInfo,
  Output,
  OutputFile,
  Stage,
  TemplateInfo,
} from "../compat";
export { detectHost, legacy, legacyCompiler, requireLegacy } from "../compat";

export { definePlugin } from "./define-plugin/define-plugin";
export type { Assets, Build, BuildStats, Page, Plugin, PluginApi, PluginClass } from "./define-plugin/types";

export { EndWebpackPlugin } from "./end/end-webpack-plugin";
export type { EndBuild, EndFile, EndWebpackPluginOptions, ExecOptions } from "./end/types";

export { StaticPageSlice } from "./slices/static-page-slice";
export type { SliceContext, SliceSource, StaticPageSliceOptions } from "./slices/types";
