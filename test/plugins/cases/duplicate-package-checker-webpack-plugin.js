const { stripVTControlCharacters } = require("util");

const pkg = (folder, name, version, code) => ({
  [`${folder}/${name}/package.json`]: JSON.stringify({ name, version }),
  [`${folder}/${name}/index.js`]: code,
});

module.exports = {
  install: { "duplicate-package-checker-webpack-plugin": "3.0.0" },
  latest: true,
  uses: "compilation.modules in emit; module.issuer; warnings.push in emit",
  files: {
    "src/index.js": 'console.log(require("pad"), require("table"));',
    ...pkg("node_modules", "pad", "2.0.0", "module.exports = 2;"),
    ...pkg("node_modules", "table", "1.0.0", 'module.exports = [require("pad")];'),
    ...pkg("node_modules/table/node_modules", "pad", "1.0.0", "module.exports = 1;"),
  },
  plugin: ({ require }) =>
    new (require("duplicate-package-checker-webpack-plugin"))({ verbose: true, showHelp: false }),
  check({ stats }, assert) {
    const warnings = stats.compilation.warnings.map(({ message }) => stripVTControlCharacters(message).trim());
    assert.equal(warnings.length, 1);
    assert.deepEqual(warnings[0].split(/\n\s*/).slice(-3), [
      "Multiple versions of pad found:",
      "1.0.0 ./~/table/~/pad from ./~/table/index.js",
      "2.0.0 ./~/pad from ./src/index.js",
    ]);
  },
};
