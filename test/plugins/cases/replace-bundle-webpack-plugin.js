const { execFileSync } = require("child_process");

module.exports = {
  install: { "replace-bundle-webpack-plugin": "1.0.0" },
  latest: true,
  uses: "compiler.plugin compilation; compilation.plugin optimize-chunk-assets; webpack-core ConcatSource",
  configure(config) {
    config.target = "node";
  },
  // "partten" is how the plugin spells the option.
  plugin: ({ require }) =>
    new (require("replace-bundle-webpack-plugin"))([{ partten: /_MARK/g, replacement: () => "_SWAPPED" }]),
  check({ out }, assert) {
    assert.equal(
      execFileSync(process.execPath, ["main.js"], { cwd: out, encoding: "utf8" }),
      "MAIN_SWAPPED 3\nLAZY_SWAPPED\n",
    );
  },
};
