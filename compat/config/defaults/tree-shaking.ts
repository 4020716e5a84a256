import { TAP_NAME } from "../../bundler/listen";
import { isProduction, setDefaults } from "../helpers";
import type { Request } from "../resolver";
import { onResolver } from "../resolver";
import type { Behaviour, Build } from "../shapes";

export const treeShaking: Behaviour = {
  id: "tree-shaking",
  afterPlugins(build) {
    const { options } = build;
    const { optimization } = options;
    const production = isProduction(options);
    // Plugins of that time also take a file's name to be final before it is minified.
    setDefaults(optimization, {
      sideEffects: production,
      usedExports: production,
      innerGraph: false,
      inlineExports: false,
      realContentHash: false,
    });
    if (optimization.sideEffects === true) optimization.sideEffects = "flag";
    if (optimization.usedExports === true) optimization.usedExports = "global";
    if (!optimization.sideEffects) noteIgnoredFlags(build);
  },
};

/** Only a flag that is wrong makes webpack 5 drop code that does something. */
function noteIgnoredFlags(build: Build): void {
  onResolver(build, "normal", (resolver) => {
    resolver.hooks.result.tap(TAP_NAME, ({ descriptionFileData: manifest }: Request) => {
      if (manifest?.sideEffects === undefined || manifest.sideEffects === true) return;
      build.reliedOn("sideEffects in package.json", "optimization: { sideEffects: false } // outside production");
    });
  });
}
