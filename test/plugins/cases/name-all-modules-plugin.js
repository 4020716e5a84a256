const { execFileSync } = require("child_process");

module.exports = {
  install: { "name-all-modules-plugin": "1.0.1" },
  latest: true,
  uses: "before-module-ids with an array; module.id as null, and writes to it",
  files: {
    "src/lazy.js": 'export default () => console.log(require.resolve("path"), require("path").basename("a/b"));',
  },
  configure(config) {
    config.target = "node";
  },
  plugin: ({ require }) => new (require("name-all-modules-plugin"))(),
  check({ out }, assert) {
    const printed = execFileSync(process.execPath, ["main.js"], { cwd: out, encoding: "utf8" });
    assert.match(printed, /^MAIN_MARK 3\nexternal .*"path" b\n$/);
  },
};
