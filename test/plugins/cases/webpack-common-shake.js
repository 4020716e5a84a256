const path = require("path");
const vm = require("vm");

module.exports = {
  install: { "webpack-common-shake": "2.1.0" },
  latest: true,
  uses: "parser.hooks.program; module.reasons; its own subclass of webpack/lib/Module; chunk.setModules; assigns compilation.modules and dependency.module; depends on its own webpack 4",
  files: {
    "src/index.js": 'const maths = require("./maths.js");\nreport(maths.double(21));',
    "src/maths.js": "exports.double = (n) => n * 2;\nexports.triple = (n) => n * 3;",
  },
  configure(config) {
    // Otherwise webpack 5 drops the export itself, and the plugin finds nothing left to report.
    config.optimization.usedExports = false;
  },
  plugin: ({ require, seen }) =>
    new (require("webpack-common-shake").Plugin)({
      onExportDelete: (file, name) => (seen.deleted ??= new Set()).add(`${path.basename(file)}: ${name}`),
    }),
  check({ read, seen }, assert) {
    assert.deepEqual([...(seen.deleted ?? [])], ["maths.js: triple"]);
    assert.doesNotMatch(read("main.js"), /\.triple\b/);
    let result;
    vm.runInNewContext(read("main.js"), { report: (value) => (result = value) });
    assert.equal(result, 42);
  },
};
