const { execFileSync } = require("child_process");

module.exports = {
  install: { "wrapper-webpack-plugin": "2.1.0" },
  latest: false,
  uses: "optimizeChunkAssets and afterOptimizeChunkAssets around the minifier; compilation.hash; ModuleFilenameHelpers",
  configure(config) {
    config.target = "node";
    config.devtool = "source-map";
    config.optimization.minimize = true;
  },
  plugin({ require }) {
    const WrapperPlugin = require("wrapper-webpack-plugin");
    return [
      new WrapperPlugin({ test: /main\.js$/, header: 'console.log( "HEADER_MARK" );\n' }),
      new WrapperPlugin({
        test: /\.js$/,
        header: (name, { hash }) => `// ${name} ${hash}\n`,
        afterOptimizations: true,
      }),
    ];
  },
  check({ read, out, stats }, assert) {
    for (const name of ["main.js", "lazy.js"]) assert.equal(read(name).split("\n")[0], `// ${name} ${stats.hash}`);
    assert.ok(read("main.js").includes('console.log("HEADER_MARK")'), "the early header is minified");
    const printed = execFileSync(process.execPath, ["main.js"], { cwd: out, encoding: "utf8" });
    assert.equal(printed, "HEADER_MARK\nMAIN_MARK 3\nLAZY_MARK\n");
    assert.match(JSON.parse(read("main.js.map")).mappings, /^;/, "the source map skips the late header's line");
  },
};
