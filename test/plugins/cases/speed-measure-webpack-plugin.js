module.exports = {
  install: { "speed-measure-webpack-plugin": "1.3.3" },
  latest: false,
  uses: "hands other plugins proxies of the compiler, the compilation and their hooks; normalModuleLoader",
  html: true,
  wrapsOthers: true,
  plugin({ require, dir, webpack }, config) {
    const measure = new (require("speed-measure-webpack-plugin"))({
      outputFormat: "json",
      outputTarget: `${dir}/times.json`,
    });
    return measure.wrap({ plugins: [...config.plugins.splice(0), new webpack.BannerPlugin("TOP_MARK")] }).plugins;
  },
  check({ read }, assert) {
    const { plugins, loaders } = JSON.parse(read("../times.json"));
    assert.deepEqual(Object.keys(plugins).sort(), ["BannerPlugin", "HtmlWebpackPlugin"]);
    assert.match(JSON.stringify(loaders), /html-webpack-plugin/);
    assert.match(read("index.html") + read("main.js"), /src="main\.js"[^]*TOP_MARK/);
  },
};
