module.exports = {
  install: { "webpack-utf8-bom": "1.1.3" },
  latest: false,
  uses: "compiler.plugin done; asset.existsAt",
  css: true,
  plugin: ({ require }) => new (require("webpack-utf8-bom"))(true),
  settleMs: 1000,
  check({ read }, assert) {
    for (const [name, mark] of [
      ["main.js", "MAIN_MARK"],
      ["lazy.js", "LAZY_MARK"],
      ["main.css", "margin-left"],
    ]) {
      assert.equal(read(name).lastIndexOf("\ufeff"), 0, name + " starts with one byte order mark");
      assert.ok(read(name).includes(mark));
    }
  },
};
