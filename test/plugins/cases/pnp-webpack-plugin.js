const Module = require("module");

module.exports = {
  install: { "pnp-webpack-plugin": "1.6.4" },
  latest: false,
  uses: 'a resolver plugin: getHook("before-module"), doResolve, and an interceptor that turns off the tap named SymlinkPlugin',
  files: {
    "src/index.js": 'console.log(require("kept-by-yarn"));',
    ".yarn/cache/kept-by-yarn/index.js": "module.exports = __filename;",
  },
  inResolver: true,
  expectErrors: true,
  configure(config, { dir }) {
    // Yarn links a package with peers once for each set of them, and the link must not be followed.
    require("fs").symlinkSync(`${dir}/.yarn/cache/kept-by-yarn`, `${dir}/.yarn/virtual`, "junction");
    config.node = { __filename: true };
  },
  plugin({ require, dir }) {
    // What Yarn's .pnp.js would provide.
    const pnpApi = {
      getPackageInformation: () => ({ packageLocation: dir }),
      resolveToUnqualified: (request) => (request === "kept-by-yarn" ? `${dir}/.yarn/virtual` : null),
    };
    const { require: load } = Module.prototype;
    Module.prototype.require = function (id) {
      return id === "pnpapi" ? pnpApi : load.call(this, id);
    };
    process.versions.pnp = "1";
    const resolverPlugin = require("pnp-webpack-plugin");
    delete process.versions.pnp;
    return resolverPlugin;
  },
  check({ read, stats }, assert) {
    assert.ok(!stats.hasErrors(), stats.toString("errors-only"));
    assert.match(read("main.js"), /"\.yarn\/virtual\/index\.js"/);
  },
};
