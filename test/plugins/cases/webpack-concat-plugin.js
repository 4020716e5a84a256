module.exports = {
  install: { "webpack-concat-plugin": "3.0.0" },
  latest: true,
  uses: "resolverFactory.plugin; resolver.resolve; compilation.fileTimestamps; calls hooks.moduleAsset with a plain object; htmlWebpackPluginBeforeHtmlGeneration and AlterAssetTags",
  html: true,
  files: { "vendor/first.js": "var first = 1;", "vendor/second.js": "var second = 2;" },
  plugin: ({ require }) =>
    new (require("webpack-concat-plugin"))({
      name: "vendor",
      fileName: "[name].[hash:8].js",
      filesToConcat: ["./vendor/first.js", "./vendor/second"],
      attributes: { async: true },
    }),
  check({ read }, assert) {
    const [vendor, main] = read("index.html").match(/<script[^>]*>/g);
    const name = /src="(vendor\.\w{8}\.js)"/.exec(vendor)?.[1];
    assert.ok(name, "the joined file is the page's first script");
    assert.match(vendor, /\basync\b/);
    assert.match(main, /src="main\.js"/);
    assert.equal(read(name), "var first = 1;\nvar second = 2;");
  },
};
