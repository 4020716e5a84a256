const vm = require("vm");

module.exports = {
  install: { "webpack-deep-scope-plugin": "1.6.2" },
  latest: true,
  uses: "compilation.hooks.dependencyReference; dependency.originModule and id; module.usedExports; parser.hooks.program",
  files: {
    "src/index.js": 'import { light } from "./facade.js";\nreport(light());',
    "src/facade.js": [
      'import { small, large } from "./parts.js";',
      "export function light() { return small(); }",
      "export function heavy() { return large(); }",
    ].join("\n"),
    "src/parts.js":
      'export function small() { return "SMALL_MARK"; }\nexport function large() { return "LARGE_MARK"; }',
  },
  configure(config, { major }) {
    Object.assign(config.optimization, { minimize: true, concatenateModules: false });
    // Otherwise webpack 5 makes the same analysis itself.
    if (major === 5) config.optimization.innerGraph = false;
  },
  plugin: ({ require }) => new (require("webpack-deep-scope-plugin").default)(),
  check({ read }, assert) {
    let result;
    vm.runInNewContext(read("main.js"), { report: (value) => (result = value) });
    assert.equal(result, "SMALL_MARK");
    assert.doesNotMatch(read("main.js"), /LARGE_MARK/);
  },
};
