const vm = require("vm");

module.exports = {
  install: { "inline-manifest-webpack-plugin": "4.0.2" },
  latest: true,
  uses: "hooks.htmlWebpackPluginAlterAssetTags and BeforeHtmlGeneration; closeTag; chunks.filter; chunk.files[0]; assets delete in emit",
  html: true,
  files: { "src/index.js": 'console.log("STARTED");' },
  configure(config) {
    config.optimization.runtimeChunk = "single";
  },
  plugin: ({ require }) => new (require("inline-manifest-webpack-plugin"))(),
  check({ read, list }, assert) {
    const scripts = [...read("index.html").matchAll(/<script(?:[^>]* src="(.*?)")?[^>]*>([^]*?)<\/script>/g)];
    assert.deepStrictEqual(
      scripts.map(([, src]) => src || "inline"),
      ["inline", "main.js"],
    );
    assert.deepStrictEqual(list(), ["index.html", "main.js"]);
    const logs = [];
    const window = vm.createContext({ console: { log: (line) => logs.push(line) } });
    window.window = window.self = window;
    for (const [, src, code] of scripts) vm.runInContext(src ? read(src) : code, window);
    assert.deepStrictEqual(logs, ["STARTED"]);
  },
};
