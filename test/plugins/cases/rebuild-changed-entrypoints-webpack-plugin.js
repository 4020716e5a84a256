module.exports = {
  install: { "rebuild-changed-entrypoints-webpack-plugin": "1.0.1" },
  latest: true,
  uses: "replaces compilation.addEntry, and reads the entry's name from it; afterOptimizeChunks; entrypoint.runtimeChunk; chunk.getModules",
  files: { "src/one.js": 'console.log("one");', "src/two.js": 'console.log("two");' },
  configure(config, { dir }) {
    config.entry = { one: `${dir}/src/one.js`, two: `${dir}/src/two.js` };
  },
  plugin: ({ require, dir }) => new (require("rebuild-changed-entrypoints-webpack-plugin"))({ cacheDirectory: dir }),
  edit: ({ write }) => write("src/two.js", 'console.log("EDITED");'),
  check({ rebuilt, stats, read }, assert) {
    assert.ok(rebuilt);
    assert.match(read("two.js"), /EDITED/);
    assert.deepEqual([...stats.compilation.entrypoints.keys()], ["two"]);
  },
};
