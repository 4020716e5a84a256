const vm = require("vm");

module.exports = {
  install: { "extract-css-chunks-webpack-plugin": "4.7.5" },
  latest: false,
  uses: "names webpack 5 as a peer but predates it; its own Module, Dependency and factory; renderManifest; localVars; requireEnsure; chunk.getChunkMaps; child compilers",
  files: {
    "src/index.js": 'import "./style.css";\nimport(/* webpackChunkName: "lazy" */ "./lazy.js");',
    "src/lazy.js": 'import "./lazy.css";',
    "src/lazy.css": ".lazy { color: blue; }",
  },
  configure(config) {
    config.module.rules.push({ test: /\.css$/, use: ["css-loader"] });
  },
  plugin({ require }, config) {
    const ExtractCssChunks = require("extract-css-chunks-webpack-plugin");
    config.module.rules[0].use.unshift(ExtractCssChunks.loader);
    return new ExtractCssChunks({ filename: "[name].css", chunkFilename: "[name].css" });
  },
  check({ read }, assert) {
    assert.match(read("main.css"), /\.used/);
    assert.match(read("lazy.css"), /\.lazy/);
    const requested = [];
    const head = { appendChild: (tag) => requested.push(tag.href ?? tag.src) };
    const document = {
      head,
      createElement: () => ({ setAttribute() {} }),
      getElementsByTagName: (name) => (name === "head" ? [head] : []),
    };
    const page = { document, setTimeout() {} };
    page.window = page.self = page;
    vm.runInNewContext(read("main.js"), page);
    assert.deepEqual(requested.sort(), ["lazy.css", "lazy.js"]);
  },
};
