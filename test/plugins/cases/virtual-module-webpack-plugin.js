const fs = require("fs");
const vm = require("vm");

module.exports = {
  install: { "virtual-module-webpack-plugin": "0.4.1" },
  latest: true,
  uses: "compiler.resolvers.normal; inputFileSystem._statStorage and _readFileStorage",
  // The try makes the missing file a warning when the plugin is absent.
  files: {
    "src/index.js": 'try { report(require("./settings.json").greeting); } catch (error) { report(error.message); }',
  },
  plugin: ({ require }) =>
    new (require("virtual-module-webpack-plugin"))({
      moduleName: "src/settings.json",
      contents: JSON.stringify({ greeting: "VIRTUAL_MARK" }),
    }),
  check({ read, dir }, assert) {
    let result;
    vm.runInNewContext(read("main.js"), { report: (value) => (result = value) });
    assert.equal(result, "VIRTUAL_MARK");
    assert.ok(!fs.existsSync(`${dir}/src/settings.json`), "nothing is written to disk");
  },
};
