module.exports = {
  install: { "csso-webpack-plugin": "2.0.0-beta.1" },
  latest: false,
  uses: "optimizeChunkAssets with arrays; sourceAndMap; files of webpack-sources/lib",
  css: true,
  configure: (config) => (config.devtool = "source-map"),
  plugin: ({ require }) => new (require("csso-webpack-plugin").default)(),
  check({ read }, assert) {
    assert.match(read("main.css"), /^\.used\{margin-left:4px;color:red\}\.unused\{float:left\}/);
    assert.match(JSON.parse(read("main.css.map")).sources.join(), /style\.css/);
  },
};
