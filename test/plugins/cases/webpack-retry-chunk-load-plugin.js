const vm = require("vm");

module.exports = {
  install: { "webpack-retry-chunk-load-plugin": "1.4.0" },
  latest: false,
  uses: "sniffs mainTemplate.hooks.jsonpScript and replaces its code; installedChunks; jsonpScriptSrc; mainTemplate.outputOptions",
  refused: /RetryChunkLoadPlugin: it uses the runtime's variable installedChunks/,
  files: { "src/index.js": 'import(/* webpackChunkName: "lazy" */ "./lazy.js").catch(() => {});' },
  plugin: ({ require }) => new (require("webpack-retry-chunk-load-plugin").RetryChunkLoadPlugin)({ maxRetries: 2 }),
  check({ read }, assert) {
    const scripts = [];
    const document = {
      createElement: () => ({ setAttribute() {} }),
      getElementsByTagName: () => [],
      head: { appendChild: (script) => scripts.push(script) },
    };
    const page = { document, setTimeout() {}, clearTimeout() {} };
    page.window = page.self = page;
    vm.runInNewContext(read("main.js"), page);
    scripts[0].onerror({ type: "error", target: scripts[0] });
    assert.deepEqual(
      scripts.map(({ src }) => src),
      ["lazy.js", "lazy.js?cache-bust=true&retry-attempt=1"],
    );
  },
};
