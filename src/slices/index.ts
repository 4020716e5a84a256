export { StaticPageSlice } from "./static-page-slice";
export type { SliceContext, SliceSource, StaticPageSliceOptions } from "./types";
