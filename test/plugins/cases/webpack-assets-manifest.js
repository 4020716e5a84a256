const { createHash } = require("crypto");

module.exports = {
  install: { "webpack-assets-manifest": "3.1.1" },
  latest: false,
  uses: "normalModuleLoader with a replaced emitFile; assetsByChunkName; entrypoint.getFiles; own fields on assets; getPath",
  css: true,
  files: {
    "src/index.js": 'import "./logo.txt";\nimport(/* webpackChunkName: "lazy" */ "./lazy.js");',
    "src/logo.txt": "LOGO_MARK",
    "emit-loader.js": 'module.exports = function (text) { this.emitFile("logo.1234.txt", text); return ""; };',
  },
  configure(config, { dir }) {
    config.devtool = "source-map";
    config.output.filename = config.output.chunkFilename = "[name].[contenthash:8].js";
    config.module.rules.push({ test: /\.txt$/, loader: `${dir}/emit-loader.js` });
  },
  plugin: ({ require }) =>
    new (require("webpack-assets-manifest"))({ entrypoints: true, integrity: true, integrityHashes: ["sha256"] }),
  check({ read }, assert) {
    const { entrypoints, ...files } = JSON.parse(read("manifest.json"));
    const withMaps = ["lazy.js", "main.css", "main.js"].flatMap((name) => [name, `${name}.map`]);
    assert.deepEqual(Object.keys(files).sort(), [...withMaps, "logo.txt"].sort());
    for (const { src, integrity } of Object.values(files)) {
      assert.equal(integrity, `sha256-${createHash("sha256").update(read(src)).digest("base64")}`);
    }
    assert.deepEqual(entrypoints.main.js, [files["main.js"].src]);
    assert.deepEqual(entrypoints.main.css, ["main.css"]);
  },
};
