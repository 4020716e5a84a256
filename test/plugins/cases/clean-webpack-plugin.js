module.exports = {
  install: { "clean-webpack-plugin": "3.0.0" },
  latest: false,
  uses: "options.output.path in apply; stats.toJson().assets of a rebuild, source maps included",
  files: { "dist/stale.js": "" },
  configure(config) {
    config.devtool = "source-map";
    config.cache = true;
    config.output.filename = "[name].[contenthash:8].js";
  },
  plugin: ({ require }) => new (require("clean-webpack-plugin").CleanWebpackPlugin)(),
  edit: ({ write }) => write("src/sum.js", "export const sum = () => 7;"),
  settleMs: 10_000,
  check({ list, read }, assert) {
    const names = list();
    assert.deepEqual(
      names.map((name) => name.replace(/\.[0-9a-f]{8}/, "")),
      ["lazy.js", "lazy.js.map", "main.js", "main.js.map"],
    );
    assert.doesNotMatch(read(names[2]), /firstOperand/);
  },
};
