module.exports = {
  install: { "webpack-stats-plugin": "0.3.2" },
  latest: false,
  uses: "getStats().toJson() at emit; adds an asset from a promise",
  css: true,
  plugin: ({ require }) =>
    new (require("webpack-stats-plugin").StatsWriterPlugin)({ fields: ["assetsByChunkName", "entrypoints"] }),
  check({ read }, assert) {
    const { assetsByChunkName, entrypoints } = JSON.parse(read("stats.json"));
    assert.deepEqual(assetsByChunkName, { main: ["main.css", "main.js"], lazy: "lazy.js" });
    assert.deepEqual(entrypoints.main.assets, ["main.css", "main.js"]);
  },
};
