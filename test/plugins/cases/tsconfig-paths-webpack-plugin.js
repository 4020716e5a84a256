const vm = require("vm");

module.exports = {
  install: { "tsconfig-paths-webpack-plugin": "3.2.0" },
  latest: false,
  uses: "resolver.getHook; doResolve; enhanced-resolve's getInnerRequest and createInnerContext; null as a resolve result",
  files: {
    // webpack 5 would read a tsconfig.json by itself.
    "tsconfig.app.json": JSON.stringify({ compilerOptions: { baseUrl: ".", paths: { "@lib/*": ["src/lib/*"] } } }),
    // The try makes the unresolved request a warning when the plugin is absent.
    "src/index.js": 'try { report(require("@lib/name") + require("plain")); } catch (error) { report(error.message); }',
    "src/lib/name.js": 'module.exports = "mapped, ";',
    "node_modules/plain/index.js": 'module.exports = "plain";',
  },
  // The README lists it in resolve.plugins. A case supplies compiler plugins, so this one hands it to the resolver.
  plugin({ require, dir }) {
    const paths = new (require("tsconfig-paths-webpack-plugin"))({
      configFile: `${dir}/tsconfig.app.json`,
      extensions: [".js"],
    });
    return {
      apply(compiler) {
        compiler.resolverFactory.hooks.resolver.for("normal").tap("paths", (resolver) => paths.apply(resolver));
      },
    };
  },
  check({ read }, assert) {
    let result;
    vm.runInNewContext(read("main.js"), { report: (value) => (result = value) });
    assert.equal(result, "mapped, plain");
  },
};
