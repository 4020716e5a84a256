module.exports = {
  install: { "script-ext-html-webpack-plugin": "2.0.1" },
  latest: false,
  uses: "hooks.htmlWebpackPluginAlterAssetTags, a sync tap that assigns head and body; closeTag and selfClosingTag; concat(chunk.files); assets delete in emit",
  html: true,
  configure(config) {
    config.optimization.runtimeChunk = "single";
  },
  plugin: ({ require }) =>
    new (require("script-ext-html-webpack-plugin"))({
      inline: "runtime",
      async: "main",
      prefetch: { test: /lazy/, chunks: "async" },
      custom: { test: "main", attribute: "data-role", value: "app" },
    }),
  check({ read, list }, assert) {
    const page = read("index.html");
    assert.deepEqual(list(), ["index.html", "lazy.js", "main.js"]);
    assert.match(page, /<script>[^]*function __webpack_require__[^]*<\/script>\s*<script[^>]* src="main\.js"/);
    assert.match(page, /<script(?=[^>]* async)(?=[^>]* data-role="app")[^>]* src="main\.js"/);
    assert.match(page.split("</head>")[0], /<link(?=[^>]* rel="prefetch")[^>]* href="lazy\.js"/);
    assert.doesNotMatch(page, /src="runtime\.js"|<\/link>/);
  },
};
