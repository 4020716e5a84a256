module.exports = {
  install: { "string-replace-webpack-plugin": "0.1.3" },
  latest: true,
  uses: "a rule whose loader has a query",
  plugin({ require }, config) {
    const Replace = require("string-replace-webpack-plugin");
    const loader = Replace.replace({
      replacements: [{ pattern: /LAZY_(\w+)/, replacement: (_all, end) => `EAGER_${end}` }],
    });
    config.module.rules.push({ test: /lazy\.js$/, loader });
    return new Replace();
  },
  check: ({ read }, assert) => assert.match(read("lazy.js"), /EAGER_MARK/),
};
