module.exports = {
  install: { "webpack-filter-warnings-plugin": "1.2.1" },
  latest: true,
  uses: "assigns compilation.warnings at done",
  files: { "src/index.js": 'import * as all from "./sum.js";\nconsole.log(all.absent, require(window.name));' },
  plugin: ({ require }) => new (require("webpack-filter-warnings-plugin"))({ exclude: /Critical dependency/ }),
  check({ stats }, assert) {
    const printed = stats.toString({ all: false, warnings: true });
    assert.doesNotMatch(printed, /Critical dependency/);
    assert.match(printed, /'absent'/);
  },
};
