const { execFileSync } = require("child_process");

module.exports = {
  install: { "extract-text-webpack-plugin": "4.0.0-beta.0" },
  latest: false,
  uses: "its own loader with a child compiler and this.exec; normalModuleLoader; rebuildModule; new Chunk holding its own modules; optimizeExtractedChunks",
  files: { "src/print.css": ".print { display: none; }" },
  configure(config) {
    config.target = "node";
    config.entry.main = ["./src/style.css", "./src/print.css", "./src/index.js"];
    // The plugin is older than css-loader's ES module output.
    config.module.rules.push({ test: /\.css$/, use: [{ loader: "css-loader", options: { esModule: false } }] });
  },
  plugin({ require }, config) {
    const ExtractTextPlugin = require("extract-text-webpack-plugin");
    const [cssRule] = config.module.rules;
    cssRule.use = ExtractTextPlugin.extract({ use: cssRule.use });
    return new ExtractTextPlugin("[name].css");
  },
  check({ read, list, out }, assert) {
    assert.deepEqual(list(), ["lazy.js", "main.css", "main.js"]);
    assert.deepEqual(read("main.css").match(/\.\w+(?= \{)/g), [".used", ".unused", ".print"]);
    assert.doesNotMatch(read("main.js"), /margin-left/);
    const printed = execFileSync(process.execPath, ["main.js"], { cwd: out, encoding: "utf8" });
    assert.equal(printed, "MAIN_MARK 3\nLAZY_MARK\n");
  },
};
