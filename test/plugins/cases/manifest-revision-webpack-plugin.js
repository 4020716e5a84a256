module.exports = {
  install: { "manifest-revision-webpack-plugin": "0.4.1" },
  latest: true,
  uses: "compiler.apply with PrefetchPlugin; compiler.plugin done; stats.toJson modules with name, reasons and assets; assetsByChunkName",
  files: {
    "assets/images/logo.svg": "<svg/>",
    "assets/drafts/old.svg": "<svg>old</svg>",
    "copy-loader.js": 'module.exports = function (text) { this.emitFile("logo.1a2b.svg", text); return ""; };',
  },
  configure(config, { dir }) {
    config.module.rules.push({ test: /\.svg$/, loader: `${dir}/copy-loader.js` });
    config.output.filename = config.output.chunkFilename = "[name].[chunkhash:8].js";
    config.output.publicPath = "/static/";
  },
  plugin: ({ require, dir }) =>
    new (require("manifest-revision-webpack-plugin"))(`${dir}/manifest.json`, {
      rootAssetPath: "./assets",
      ignorePaths: ["/drafts"],
      extensionsRegex: /\.svg$/,
    }),
  check({ read }, assert) {
    const { assets, publicPath } = JSON.parse(read("../manifest.json"));
    assert.equal(publicPath, "/static/");
    assert.deepEqual(Object.keys(assets).sort(), ["images/logo.svg", "lazy.js", "main.js"]);
    assert.equal(read(assets["images/logo.svg"]), "<svg/>", "an image that no module imports is built");
    assert.match(read(assets["main.js"]), /MAIN_MARK/);
    assert.match(read(assets["lazy.js"]), /LAZY_MARK/);
  },
};
