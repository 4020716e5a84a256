const vm = require("vm");

module.exports = {
  install: { "directory-named-webpack-plugin": "2.3.0" },
  latest: false,
  uses: "resolverFactory.plugin; resolver.plugin with a before- name; resolver.doResolve with a hook's name and no resolve context",
  files: {
    "src/index.js": 'import button from "./button";\nimport menu from "./menu";\nreport(button + ", " + menu);',
    "src/button/button.js": 'export default "named button";',
    "src/button/index.js": 'export default "index button";',
    "src/menu/index.js": 'export default "index menu";',
  },
  // The README lists it in resolve.plugins. A case supplies compiler plugins, so this one hands it to the resolver.
  plugin({ require }) {
    const directoryNamed = new (require("directory-named-webpack-plugin"))();
    return {
      apply(compiler) {
        compiler.resolverFactory.plugin("resolver normal", (resolver) => directoryNamed.apply(resolver));
      },
    };
  },
  check({ read }, assert) {
    let result;
    vm.runInNewContext(read("main.js"), { report: (value) => (result = value) });
    assert.equal(result, "named button, index menu");
  },
};
