const vm = require("vm");

module.exports = {
  install: { "react-loadable": "5.5.0" },
  latest: true,
  uses: "compiler.plugin; chunk.forEachModule; module.id, libIdent, rawRequest and rootModule; a module's constructor name",
  files: {
    "src/lazy.js": 'import { part } from "./part.js";\nexport default () => part;',
    "src/part.js": "export const part = 1;",
  },
  configure(config) {
    config.output.publicPath = "/app/";
  },
  plugin: ({ require, out }) =>
    new (require("react-loadable/webpack").ReactLoadablePlugin)({ filename: `${out}/loadable.json` }),
  check({ read }, assert) {
    const [{ id, ...bundle }, ...others] = JSON.parse(read("loadable.json"))["./lazy.js"];
    assert.deepEqual(bundle, { name: "./src/lazy.js", file: "lazy.js", publicPath: "/app/lazy.js" });
    assert.deepEqual(others, []);

    const page = {};
    vm.runInNewContext(read("lazy.js"), Object.assign(page, { window: page, self: page }));
    const [[, modules]] = Object.values(page).find(Array.isArray);
    assert.equal(typeof modules[id], "function");
  },
};
