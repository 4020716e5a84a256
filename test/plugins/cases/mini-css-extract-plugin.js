const vm = require("vm");

module.exports = {
  install: { "mini-css-extract-plugin-0": "npm:mini-css-extract-plugin@0.9.0" },
  latest: false,
  uses: "own Module, Dependency and module factory; renderManifest; localVars and requireEnsure; contentHash; child compiler in its loader",
  files: {
    "src/index.js": 'import "./style.css";\nimport(/* webpackChunkName: "lazy" */ "./lazy.js");',
    "src/lazy.js": 'import "./lazy.css";',
    "src/lazy.css": ".lazy { top: 0; }",
  },
  configure(config) {
    config.module.rules.push({ test: /\.css$/, use: ["css-loader"] });
  },
  plugin({ require }, config) {
    const MiniCssExtractPlugin = require("mini-css-extract-plugin-0");
    config.module.rules[0].use.unshift(MiniCssExtractPlugin.loader);
    return new MiniCssExtractPlugin({ chunkFilename: "[name].[contenthash:8].css" });
  },
  check({ read, list }, assert) {
    assert.match(read("main.css"), /\.used \{\s+margin-left: 4px/);
    assert.doesNotMatch(read("main.js"), /margin-left/);
    const lazySheet = list().find((name) => /^lazy\.[0-9a-f]{8}\.css$/.test(name));
    assert.equal(read(lazySheet).trim(), ".lazy { top: 0; }");

    const requested = [];
    const head = { appendChild: (tag) => requested.push(tag.href ?? tag.src) };
    const document = {
      head,
      createElement: () => ({ setAttribute() {} }),
      getElementsByTagName: (name) => (name === "head" ? [head] : []),
    };
    const page = { document, setTimeout() {} };
    vm.runInNewContext(read("main.js"), Object.assign(page, { window: page, self: page }));
    assert.deepEqual(requested.sort(), [lazySheet, "lazy.js"]);
  },
};
