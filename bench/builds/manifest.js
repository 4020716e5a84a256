// One plugin that puts a banner on every script and lists the sizes and modules, on definePlugin and by hand.
const { createRequire } = require("module");

const BANNER = "/* Harbour Café */\n";

function format(names, sizeOf, resources) {
  return JSON.stringify({ sizes: names.sort().map((name) => [name, sizeOf(name)]), modules: resources.sort() });
}

const defineManifest = (definePlugin) =>
  definePlugin("Manifest", (api) => {
    api.onAssets("transform", (assets) => {
      for (const name of assets.names()) if (name.endsWith(".js")) assets.prepend(name, BANNER);
    });
    api.onAssets("report", (assets, build) => {
      const resources = build.chunks().flatMap((chunk) => chunk.modules.map((module) => module.resource));
      assets.write(
        "manifest.json",
        format(assets.names(), (name) => assets.size(name), resources),
      );
    });
  });

function addBanners(compilation, { ConcatSource }) {
  for (const name of Object.keys(compilation.assets)) {
    if (name.endsWith(".js")) compilation.updateAsset(name, (source) => new ConcatSource(BANNER, source));
  }
}

function addList(compilation, { RawSource }, modulesOf) {
  const { assets, chunks } = compilation;
  const resources = [...chunks].flatMap((chunk) => modulesOf(chunk).flatMap((module) => module.resource ?? []));
  const json = format(Object.keys(assets), (name) => Buffer.byteLength(assets[name].source()), resources);
  compilation.emitAsset("manifest.json", new RawSource(json));
}

function forWebpack4(compiler) {
  const sources = createRequire(require.resolve("webpack4"))("webpack-sources");
  compiler.hooks.emit.tap("Manifest", (compilation) => {
    addBanners(compilation, sources);
    addList(compilation, sources, (chunk) => chunk.getModules());
  });
}

function forWebpack5(compiler) {
  const { Compilation, sources } = compiler.webpack;
  compiler.hooks.thisCompilation.tap("Manifest", (compilation) => {
    const at = (stage, work) => compilation.hooks.processAssets.tap({ name: "Manifest", stage }, work);
    at(Compilation.PROCESS_ASSETS_STAGE_ADDITIONS, () => addBanners(compilation, sources));
    at(Compilation.PROCESS_ASSETS_STAGE_REPORT, () =>
      addList(compilation, sources, (chunk) => compilation.chunkGraph.getChunkModules(chunk)),
    );
  });
}

const handWrittenManifest = (major) => (major === 4 ? forWebpack4 : forWebpack5);

module.exports = { defineManifest, handWrittenManifest };
