export { EndWebpackPlugin } from "./end-webpack-plugin";
export type { EndBuild, EndFile, EndWebpackPluginOptions, ExecOptions } from "./types";
