const { execFileSync } = require("child_process");

module.exports = {
  install: { "terser-webpack-plugin-1": "npm:terser-webpack-plugin@1.4.5" },
  latest: false,
  uses: "optimizeChunkAssets; hashForChunk; additionalChunkAssets; module.useSourceMap; RequestShortener; webpack-sources 1",
  files: {
    "src/index.js": [
      'import { sum } from "./sum.js";',
      '/*! LICENSE_MARK */ console.log("MAIN_MARK", sum(1, 2));',
      'import(/* webpackChunkName: "lazy" */ "./lazy.js").then((lazy) => lazy.default());',
    ].join("\n"),
  },
  configure(config) {
    config.target = "node";
    config.devtool = "source-map";
  },
  plugin: ({ require }) => new (require("terser-webpack-plugin-1"))({ sourceMap: true, extractComments: true }),
  check({ read, out }, assert) {
    assert.doesNotMatch(read("main.js"), /firstOperand|LICENSE_MARK/);
    assert.match(read("main.js"), /^\/\*! For license information please see main\.js\.LICENSE \*\//);
    assert.match(read("main.js.LICENSE"), /LICENSE_MARK/);
    assert.equal(
      execFileSync(process.execPath, ["main.js"], { cwd: out, encoding: "utf8" }),
      "MAIN_MARK 3\nLAZY_MARK\n",
    );
    assert.match(JSON.parse(read("main.js.map")).sources.join(), /src\/index\.js/);
  },
};
