const vm = require("vm");

module.exports = {
  install: { "i18n-webpack-plugin": "1.0.0" },
  latest: true,
  uses: "nmf.plugin parser; parser.plugin call, with the parser as this; ConstDependency; NullFactory; module.warnings.push",
  files: { "src/index.js": 'report(__("Hello " + "World"), __("Goodbye"));' },
  plugin: ({ require }) => new (require("i18n-webpack-plugin"))({ "Hello World": "Hallo Welt" }),
  check({ read, stats }, assert) {
    let texts;
    vm.runInNewContext(read("main.js"), { report: (...values) => (texts = values) });
    assert.deepEqual(texts, ["Hallo Welt", "Goodbye"]);
    assert.equal(stats.compilation.warnings.length, 1);
    assert.match(stats.compilation.warnings[0].message, /Missing localization: Goodbye/);
  },
};
