module.exports = {
  install: { "eslint-webpack-plugin": "2.1.0", eslint: "7.10.0" },
  latest: false,
  uses: "options.context in apply; taps emit and afterEmit from run; errors added after the files are written",
  files: {
    ".eslintrc.json": JSON.stringify({
      root: true,
      parserOptions: { ecmaVersion: 2020, sourceType: "module" },
      rules: { "no-console": "error" },
    }),
  },
  expectErrors: true,
  plugin: ({ require }) =>
    new (require("eslint-webpack-plugin"))({
      files: "src",
      outputReport: { filePath: "lint.json", formatter: "json" },
    }),
  check({ stats, read }, assert) {
    assert.match(stats.toString("errors-only"), /lazy\.js[^]*no-console/);
    assert.equal(JSON.parse(read("lint.json")).length, 3);
  },
};
