const vm = require("vm");

module.exports = {
  install: { "webpack-raw-bundler": "1.3.6" },
  latest: true,
  uses: "compiler.plugin emit; assets write; plain-object asset",
  files: {
    "vendor/a.js": "var first = 20;",
    "vendor/b.js": "var total = first + 22;",
    "vendor/c.skip.js": "total = 0;",
  },
  plugin: ({ require }) =>
    new (require("webpack-raw-bundler"))({
      readEncoding: "utf-8",
      excludedFilenames: [/\.skip\./],
      bundles: ["vendor.js"],
      "vendor.js": ["vendor/*.js"],
    }),
  check({ read }, assert) {
    const globals = {};
    vm.runInNewContext(read("vendor.js"), globals);
    assert.deepEqual(globals, { first: 20, total: 42 });
  },
};
