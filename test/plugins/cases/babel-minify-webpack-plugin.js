const { SourceMap } = require("module");

module.exports = {
  install: { "babel-minify-webpack-plugin": "0.3.1" },
  latest: true,
  uses: "module.useSourceMap; optimizeChunkAssets with arrays; additionalChunkAssets; sourceAndMap; SourceMapSource of webpack-sources 1; marks assets",
  configure(config) {
    config.devtool = "source-map";
  },
  plugin: ({ require }) => new (require("babel-minify-webpack-plugin"))(),
  check({ read }, assert) {
    const code = read("main.js");
    assert.doesNotMatch(code, /firstOperand/);
    assert.match(code, /sourceMappingURL=main\.js\.map/);
    const before = code.slice(0, code.search(/["']MAIN_MARK/)).split("\n");
    const origin = new SourceMap(JSON.parse(read("main.js.map"))).findEntry(before.length - 1, before.at(-1).length);
    assert.match(origin.originalSource, /src\/index\.js$/);
    assert.equal(origin.originalLine, 2);
  },
};
