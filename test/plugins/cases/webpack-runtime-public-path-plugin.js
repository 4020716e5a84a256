const vm = require("vm");

module.exports = {
  install: { "webpack-runtime-public-path-plugin": "1.1.2" },
  latest: true,
  uses: "mainTemplate.plugin require-extensions, appending to the code that sets the public path",
  configure(config) {
    config.output.publicPath = "/static/";
  },
  plugin: ({ require }) =>
    new (require("webpack-runtime-public-path-plugin"))({ runtimePublicPath: "window.assetHost" }),
  check({ read }, assert) {
    function scriptsLoaded(assetHost) {
      const scripts = [];
      const document = {
        createElement: () => ({ setAttribute() {} }),
        getElementsByTagName: () => [],
        head: { appendChild: (script) => scripts.push(script.src) },
      };
      const page = { document, console: { log() {} }, setTimeout() {}, assetHost };
      vm.runInNewContext(read("main.js"), Object.assign(page, { window: page, self: page }));
      return scripts;
    }
    assert.deepEqual(scriptsLoaded("/mirror/"), ["/mirror/lazy.js"]);
    assert.deepEqual(scriptsLoaded(undefined), ["/static/lazy.js"], "the configured path is the fallback");
  },
};
