const zlib = require("zlib");

module.exports = {
  install: { "brotli-webpack-plugin": "1.1.0" },
  latest: true,
  uses: "assets write in emit; webpack-sources/lib/RawSource",
  plugin: ({ require }) =>
    new (require("brotli-webpack-plugin"))({ asset: "[path].br[query]", test: /\.js$/, threshold: 1500 }),
  check({ read, list }, assert) {
    assert.equal(String(zlib.brotliDecompressSync(read("main.js.br", null))), read("main.js"));
    assert.deepEqual(list(), ["lazy.js", "main.js", "main.js.br"]);
  },
};
