module.exports = {
  install: { "critters-webpack-plugin": "2.5.0" },
  latest: false,
  uses: "sniffs hooks.htmlWebpackPluginAfterHtmlProcessing, and answers with only { html }; rewrites a stylesheet from there; LineToLineMappedSource",
  css: true,
  html: true,
  plugin: ({ require }) => new (require("critters-webpack-plugin"))({ preload: "swap" }),
  check({ read }, assert) {
    const page = read("index.html");
    assert.match(page, /<style>\.used\{[^<]*<\/style>/);
    assert.doesNotMatch(page, /\.unused/);
    assert.match(page, /<link[^>]*rel="preload"/);
    assert.match(page, /<script[^>]*src="main\.js"/);
    assert.match(read("main.css"), /\.unused/);
    assert.doesNotMatch(read("main.css"), /\.used/);
  },
};
