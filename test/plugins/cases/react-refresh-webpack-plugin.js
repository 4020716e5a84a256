const vm = require("vm");

module.exports = {
  install: { "@pmmmwh/react-refresh-webpack-plugin": "0.3.3", "react-refresh": "0.8.3" },
  latest: false,
  uses: "finds the line that runs a module in mainTemplate.hooks.require; module.i; options.entry; afterResolve's loaders",
  files: {
    "src/index.js": 'export function Shop() {}\n$RefreshReg$(Shop, "Shop");\nreport(require("react-refresh/runtime"));',
  },
  configure(config, { webpack }) {
    Object.assign(config, { mode: "development", devtool: false });
    config.plugins.push(new webpack.HotModuleReplacementPlugin());
  },
  plugin: ({ require }) => new (require("@pmmmwh/react-refresh-webpack-plugin"))({ overlay: false }),
  check({ read }, assert) {
    let family;
    const page = { console, setTimeout, report: (runtime) => (family = runtime.getFamilyByID("./src/index.js Shop")) };
    vm.runInNewContext(read("main.js"), Object.assign(page, { window: page, self: page }));
    assert.equal(family?.current.name, "Shop");
  },
};
