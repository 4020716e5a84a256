import { createRequire } from "module";
import { join } from "path";
import { TAP_NAME } from "../../bundler/listen";
import { onCompilation } from "../helpers";
import type { Behaviour, Build, Compilation, Data, Plugin } from "../shapes";

const SCRIPT = /\.m?js(\?.*)?$/i;
const LICENCE_COMMENT = /^\**!|@preserve|@license|@cc_on/i;

export const terser: Behaviour = {
  id: "terser",
  beforePlugins(build) {
    const { optimization } = build.options;
    const minifier = new DefaultTerserPlugin(build);
    const listed = (optimization.minimizer ?? ["..."]) as unknown[];
    // With `minimizeOptions` the user has asked for webpack 5's own.
    if (!optimization.minimizeOptions)
      optimization.minimizer = listed.map((each) => (each === "..." ? minifier : each));
  },
};

class DefaultTerserPlugin {
  readonly #build: Build;

  constructor(build: Build) {
    this.#build = build;
  }

  apply(): void {
    const build = this.#build;
    // Every webpack 5 depends on one of the two, and each runs terser unless it is told otherwise.
    const load = createRequire(join(build.folder, "package.json"));
    const { dependencies } = load("./package.json") as { dependencies: Data };
    const name = "minimizer-webpack-plugin" in dependencies ? "minimizer-webpack-plugin" : "terser-webpack-plugin";
    const Terser = load(name) as new (options: Data) => Plugin;
    const terserOptions = { ecma: 5, output: { comments: LICENCE_COMMENT } };
    new Terser({ test: SCRIPT, extractComments: false, terserOptions }).apply(build.compiler);
    onCompilation(build, spareOtherScripts);
    build.reliedOn("optimization.minimizer");
  }
}

/** A script that was only copied may be a template, or be served as it is. */
function spareOtherScripts(compilation: Compilation): void {
  const { PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE: stage } = compilation.constructor as unknown as Record<string, number>;
  const spare = (assets: Data): void => {
    const { chunks, additionalChunkAssets = [], assetsInfo } = compilation;
    const ofChunks = new Set([...[...chunks].flatMap(({ files }) => [...files]), ...additionalChunkAssets]);
    for (const name of Object.keys(assets).filter((each) => SCRIPT.test(each) && !ofChunks.has(each))) {
      assetsInfo.set(name, { ...assetsInfo.get(name), minimized: true });
    }
  };
  const options = { name: TAP_NAME, stage: stage - 1, additionalAssets: true };
  compilation.hooks.processAssets.tap(options, spare);
}
