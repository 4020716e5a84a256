module.exports = {
  install: { "unminified-webpack-plugin": "2.0.0" },
  latest: false,
  uses: "additionalAssets, counting on the minifier to skip files outside chunks; additionalChunkAssets; ModuleFilenameHelpers; options.plugins",
  configure(config) {
    config.output.filename = "[name].min.js";
    config.optimization.minimize = true;
  },
  plugin: ({ require }) => new (require("unminified-webpack-plugin"))(),
  check({ read }, assert) {
    assert.doesNotMatch(read("main.min.js"), /firstOperand/);
    assert.match(read("main.js"), /firstOperand \+ secondOperand/);
  },
};
