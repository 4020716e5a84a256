const vm = require("vm");

module.exports = {
  install: { "webpack-inline-manifest-plugin": "4.0.1" },
  latest: true,
  uses: "hooks.htmlWebpackPluginBeforeHtmlGeneration; assets.chunks; own field on htmlWebpackPlugin.files; chunks.filter; chunk.files[0]",
  html: { template: "public/index.ejs", inject: "body" },
  files: {
    "src/index.js": 'console.log("STARTED");',
    "public/index.ejs": "<html><head></head><body><%= htmlWebpackPlugin.files.webpackManifest %></body></html>",
  },
  configure(config) {
    config.optimization.runtimeChunk = { name: "manifest" };
  },
  plugin: ({ require }) => new (require("webpack-inline-manifest-plugin"))({ name: "webpackManifest" }),
  check({ read }, assert) {
    const scripts = [...read("index.html").matchAll(/<script(?:[^>]* src="(.*?)")?[^>]*>([^]*?)<\/script>/g)];
    assert.deepStrictEqual(
      scripts.map(([, src]) => src || "inline"),
      ["inline", "main.js"],
    );
    const logs = [];
    const window = vm.createContext({ console: { log: (line) => logs.push(line) } });
    window.window = window.self = window;
    for (const [, src, code] of scripts) vm.runInContext(src ? read(src) : code, window);
    assert.deepStrictEqual(logs, ["STARTED"]);
  },
};
