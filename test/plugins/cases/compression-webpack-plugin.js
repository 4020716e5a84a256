const { gunzipSync } = require("zlib");

module.exports = {
  install: { "compression-webpack-plugin": "2.0.0" },
  latest: false,
  uses: "assets write and delete in emit; webpack-sources/lib/RawSource; ModuleFilenameHelpers",
  css: true,
  plugin: ({ require }) =>
    new (require("compression-webpack-plugin"))({ test: /\.js$/, minRatio: 2, deleteOriginalAssets: true }),
  check({ read, list, stats }, assert) {
    assert.deepEqual(list(), ["lazy.js.gz", "main.css", "main.js.gz"]);
    assert.match(gunzipSync(read("main.js.gz", null)).toString(), /MAIN_MARK/);
    assert.match(gunzipSync(read("lazy.js.gz", null)).toString(), /LAZY_MARK/);
    assert.match(stats.toString(), /main\.js\.gz/);
  },
};
