const vm = require("vm");

module.exports = {
  install: { "webpack-extract-translation-keys-plugin": "5.0.2" },
  latest: false,
  uses: "parser.hooks.call, returning false; module.issuer while parsing; compilation.options.entry; ConstDependency; NullFactory",
  files: {
    "src/index.js": 'import "./greeting.js";',
    "src/greeting.js": 'report(__("greeting.hello"));',
    "src/admin.js": 'report(__("admin.title"));',
  },
  configure(config) {
    config.entry.admin = "./src/admin.js";
  },
  plugin: ({ require, out }) =>
    new (require("webpack-extract-translation-keys-plugin"))({ mangle: true, output: `${out}/[name].keys.json` }),
  check({ read }, assert) {
    for (const [entry, key] of Object.entries({ main: "greeting.hello", admin: "admin.title" })) {
      const keys = JSON.parse(read(`${entry}.keys.json`));
      assert.deepEqual(Object.keys(keys), [key]);
      let asked;
      vm.runInNewContext(read(`${entry}.js`), { __: (text) => text, report: (value) => (asked = value) });
      assert.equal(asked, keys[key]);
      assert.notEqual(asked, key);
    }
  },
};
