const vm = require("vm");

module.exports = {
  install: { "webpack-cascade-optimizer-plugin": "1.0.5" },
  latest: true,
  uses: "writes webpack 4's splitChunks and runtimeChunk options; automatic chunk names; chunk.moveModule, isEmpty and remove; splices chunks",
  refused: /CascadeOptimizer: it uses the entry "first" as optimization\.runtimeChunk.*dependOn/,
  files: {
    "src/first.js": 'report("first " + require("shared"));',
    "src/second.js": 'report("second " + require("shared"));',
    "node_modules/shared/index.js": 'module.exports = "SHARED_MARK";',
  },
  configure(config) {
    config.entry = { first: "./src/first.js", second: "./src/second.js" };
  },
  plugin: ({ require }) => new (require("webpack-cascade-optimizer-plugin"))({ fileOrder: ["first", "second"] }),
  check({ read, list }, assert) {
    assert.deepEqual(list(), ["first.js", "second.js"]);
    assert.match(read("first.js"), /SHARED_MARK/);
    assert.doesNotMatch(read("second.js"), /SHARED_MARK/);
    const reports = [];
    const page = { report: (text) => reports.push(text) };
    page.window = page.self = page;
    vm.runInNewContext(`${read("first.js")};\n${read("second.js")}`, page);
    assert.deepEqual(reports, ["first SHARED_MARK", "second SHARED_MARK"]);
  },
};
