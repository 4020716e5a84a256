const { execFileSync } = require("child_process");

module.exports = {
  install: { "webpack-async-chunk-names-plugin": "0.1.1" },
  latest: true,
  uses: "compilation.plugin seal; module.blocks; dependency.module; dependency.block; writes block.chunkName",
  files: {
    "src/index.js": 'import("./lazy.js").then(() => import("./sum.js")).then(({ sum }) => console.log(sum(1, 2)));',
  },
  configure(config) {
    config.target = "node";
  },
  plugin: ({ require }) => new (require("webpack-async-chunk-names-plugin"))(),
  check({ list, read, out }, assert) {
    assert.deepEqual(list(), ["lazy.js", "main.js", "sum.js"]);
    assert.match(read("lazy.js"), /LAZY_MARK/);
    assert.equal(execFileSync(process.execPath, ["main.js"], { cwd: out, encoding: "utf8" }), "3\n");
  },
};
