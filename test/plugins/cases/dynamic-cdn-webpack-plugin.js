const vm = require("vm");

const pkg = (name, version) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version }),
  [`node_modules/${name}/index.js`]: 'exports.from = "bundle";',
});

module.exports = {
  // The plugin imports babel-runtime without depending on it.
  install: { "dynamic-cdn-webpack-plugin": "4.0.0", "babel-runtime": "6.26.0" },
  latest: false,
  uses: "wraps nmf.hooks.factory; webpack/lib/ExternalModule; applies a second old plugin; html before-html-generation",
  html: true,
  files: {
    "src/index.js": 'report(require("gauge-kit").from, require("house-kit").from);',
    ...pkg("gauge-kit", "2.3.4"),
    ...pkg("house-kit", "1.0.0"),
  },
  plugin: ({ require }) =>
    new (require("dynamic-cdn-webpack-plugin"))({
      resolver: (name, version) =>
        name === "gauge-kit" ? { name, version, var: "GaugeKit", url: `//cdn.example/${name}@${version}.js` } : null,
    }),
  check({ read }, assert) {
    let origins;
    vm.runInNewContext(read("main.js"), { GaugeKit: { from: "global" }, report: (...values) => (origins = values) });
    assert.deepEqual(origins, ["global", "bundle"]);
    const scripts = [...read("index.html").matchAll(/<script[^>]* src="(.*?)"/g)].map((match) => match[1]);
    assert.deepEqual(scripts, ["//cdn.example/gauge-kit@2.3.4.js", "main.js"]);
  },
};
