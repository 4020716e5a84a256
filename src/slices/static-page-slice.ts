import { definePlugin } from "../define-plugin/define-plugin";
import type { StaticPageSliceOptions } from "./types";

const SlicePlugin = definePlugin<StaticPageSliceOptions>("StaticPageSlice", (api, options) =>
  (require("./setup") as typeof import("./setup")).setUp(api, options),
);

/** Fills `<!-- inject:name="header" -->` markers in pages, before they are minified, hashed and compressed. */
export class StaticPageSlice extends SlicePlugin {
  constructor(options: StaticPageSliceOptions = {}) {
    (require("./check-options") as typeof import("./check-options")).checkSliceOptions(options);
    super(options);
  }
}
