module.exports = {
  install: { "@tinkoff/shared-library-webpack-plugin": "1.0.0", minimatch: "3.1.2", semver: "7.6.0", tslib: "2.6.2" },
  latest: true,
  uses: "parses and rewrites the chunk loader in mainTemplate.hooks.bootstrap; a ConcatSource's children; addChunk",
  refused: /SharedLibraryWebpackPlugin: it uses the code of webpack 4's chunk loader/,
  files: {
    "src/index.js": 'console.log(require("clock"));',
    "node_modules/clock/package.json": '{ "name": "clock", "version": "2.0.0" }',
    "node_modules/clock/index.js": 'module.exports = "CLOCK_MARK";',
  },
  configure: (config) => (config.optimization.runtimeChunk = "single"),
  plugin: ({ require }) =>
    new (require("@tinkoff/shared-library-webpack-plugin").SharedLibraryWebpackPlugin)({ libs: "clock" }),
  check({ read }, assert) {
    assert.doesNotMatch(read("main.js"), /CLOCK_MARK/);
    assert.match(read("runtime.js"), /fulfilled = false;[^]*__shared_libs_b8__[^]*__webpack_require__\.e\(/);
  },
};
