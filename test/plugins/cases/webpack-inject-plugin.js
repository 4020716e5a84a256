const { execFileSync } = require("child_process");

module.exports = {
  install: { "webpack-inject-plugin": "1.5.5" },
  latest: true,
  uses: "reads and assigns options.entry in its old shape; its own loader, with no resource, sharing state with the plugin",
  files: { "src/admin.js": 'console.log("ADMIN_MARK");' },
  configure(config) {
    config.target = "node";
    config.entry.admin = "./src/admin.js";
  },
  plugin({ require }) {
    const { default: InjectPlugin, ENTRY_ORDER } = require("webpack-inject-plugin");
    return [
      new InjectPlugin(() => 'console.log("FIRST");', { entryOrder: ENTRY_ORDER.First }),
      new InjectPlugin(() => 'console.log("LAST");', { entryName: "admin", entryOrder: ENTRY_ORDER.Last }),
    ];
  },
  check({ out }, assert) {
    const run = (file) => execFileSync(process.execPath, [file], { cwd: out, encoding: "utf8" });
    assert.equal(run("main.js"), "FIRST\nMAIN_MARK 3\nLAZY_MARK\n");
    assert.equal(run("admin.js"), "FIRST\nADMIN_MARK\nLAST\n");
  },
};
