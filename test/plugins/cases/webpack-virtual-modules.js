const vm = require("vm");

module.exports = {
  install: { "webpack-virtual-modules": "0.1.12" },
  latest: false,
  uses: "inputFileSystem._statStorage and _readFileStorage; a replaced purge; watchFileSystem.watcher.fileWatchers",
  // The try makes the missing file a warning when the plugin is absent.
  files: { "src/index.js": 'try { report(require("./virtual.js")); } catch (error) { report(error.message); }' },
  plugin: ({ require }) => new (require("webpack-virtual-modules"))({ "src/virtual.js": 'module.exports = "first";' }),
  edit({ seen, read }) {
    seen.firstBundle = read("main.js");
    seen.plugins[0]?.writeModule("src/virtual.js", 'module.exports = "second";');
  },
  settleMs: 2000,
  check({ read, seen }, assert) {
    const results = [];
    for (const code of [seen.firstBundle, read("main.js")])
      vm.runInNewContext(code, { report: (value) => results.push(value) });
    assert.deepEqual(results, ["first", "second"]);
  },
};
