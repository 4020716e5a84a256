import { setDefaults } from "../helpers";
import type { Behaviour, Data, Fn } from "../shapes";

export const target: Behaviour = {
  id: "target",
  beforePlugins({ options, given }) {
    options.target ??= typeof given.target === "function" ? false : "web";
  },
  afterPlugins({ options, given }) {
    // webpack 5 tells loaders "web" and "nwjs".
    if (options.target === "webworker" || options.target === "node-webkit") {
      setDefaults(options.loader as Data, { target: options.target });
    }
    // The function brings the format, by applying a template plugin.
    if (typeof given.target === "function") setDefaults(options.output, { chunkFormat: false });
  },
  afterDefaults(build) {
    if (typeof build.given.target === "function") build.asOldCode(build.given.target as Fn)(build.compiler);
  },
};
