import { hasAsyncChunks, reliedOnIf } from "../helpers";
import type { Behaviour, Data } from "../shapes";

/** A key of `output`, so that child compilers get a copy. */
const UNSET = Symbol("publicPath is unset");

/** Old plugins tell an unset public path from an empty one, and then write relative links. */
export const isPublicPathUnset = (output: Data): boolean => output.publicPath === "" && UNSET in output;

export const publicPath: Behaviour = {
  id: "public-path",
  afterPlugins(build) {
    const { output } = build.options;
    if (output.publicPath !== undefined) return;
    Object.assign(output, { publicPath: "", [UNSET]: true });
    reliedOnIf(build, "output.publicPath", 'output: { publicPath: "" }', (compilation) => {
      const hasModuleAssets = [...compilation.assetsInfo.keys()].some(
        (name) => !/\.(js|css|html|map)($|\?)/.test(name),
      );
      return hasAsyncChunks(compilation) || hasModuleAssets;
    });
  },
};
