const vm = require("vm");

module.exports = {
  install: { "webpack-cdn-plugin": "2.2.0" },
  latest: false,
  uses: "hooks.htmlWebpackPluginBeforeHtmlGeneration; writes options.externals and output.publicPath in apply",
  html: true,
  files: {
    "node_modules/gauge-kit/package.json": '{ "name": "gauge-kit", "version": "2.3.4" }',
    "node_modules/gauge-kit/index.js": 'exports.from = "bundle";',
    "src/index.js": 'console.log(require("gauge-kit").from);',
  },
  plugin({ require, dir }) {
    const Cdn = require("webpack-cdn-plugin");
    Cdn.node_modules = `${dir}/node_modules`;
    return new Cdn({
      prodUrl: "//cdn.example/:name@:version/:path",
      modules: [{ name: "gauge-kit", var: "GaugeKit", path: "kit.min.js", style: "kit.css" }],
    });
  },
  check({ read }, assert) {
    const page = read("index.html");
    assert.match(
      page,
      /<script[^>]* src="\/\/cdn\.example\/gauge-kit@2\.3\.4\/kit\.min\.js"[^]*<script[^>]* src="\/main\.js"/,
    );
    assert.match(page, /<link[^>]* href="\/\/cdn\.example\/gauge-kit@2\.3\.4\/kit\.css"/);
    const logs = [];
    vm.runInNewContext(read("main.js"), { GaugeKit: { from: "global" }, console: { log: (line) => logs.push(line) } });
    assert.deepStrictEqual(logs, ["global"]);
  },
};
