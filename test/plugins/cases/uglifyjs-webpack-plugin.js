const { execFileSync } = require("child_process");

module.exports = {
  install: { "uglifyjs-webpack-plugin": "2.2.0" },
  latest: true,
  uses: "optimizeChunkAssets; mainTemplate and chunkTemplate hashForChunk; concat(chunk.files); additionalChunkAssets",
  configure(config) {
    config.target = "node";
    config.devtool = "source-map";
  },
  plugin: ({ require }) => new (require("uglifyjs-webpack-plugin"))({ sourceMap: true }),
  check({ read, out }, assert) {
    assert.doesNotMatch(read("main.js"), /firstOperand/);
    for (const name of ["main.js", "lazy.js"])
      assert.ok(read(name).trim().split("\n").length <= 2, name + " is minified");
    assert.equal(
      execFileSync(process.execPath, ["main.js"], { cwd: out, encoding: "utf8" }),
      "MAIN_MARK 3\nLAZY_MARK\n",
    );
    assert.match(JSON.parse(read("main.js.map")).sources.join(), /src\/index\.js/);
  },
};
