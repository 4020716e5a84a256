const vm = require("vm");

module.exports = {
  install: { "peer-deps-externals-webpack-plugin": "1.0.4", lodash: "4.18.1" },
  latest: true,
  uses: "hooks.compile; ExternalModuleFactoryPlugin; options.output.libraryTarget",
  files: {
    "package.json": JSON.stringify({ name: "corpus-site", version: "1.2.3", peerDependencies: { lodash: "*" } }),
    "src/index.js": 'module.exports = require("lodash").VERSION;',
  },
  configure(config) {
    config.output.libraryTarget = "commonjs2";
  },
  plugin: ({ require }) => new (require("peer-deps-externals-webpack-plugin"))(),
  check({ read }, assert) {
    const module = {};
    vm.runInNewContext(read("main.js"), { module, require: (id) => ({ VERSION: `the user's ${id}` }) });
    assert.equal(module.exports, "the user's lodash");
  },
};
