module.exports = {
  install: { "copy-webpack-plugin": "4.6.0" },
  latest: false,
  uses: "assets write in emit; plain-object asset; fileDependencies and contextDependencies in afterEmit",
  files: { "static/a.txt": "alpha", "static/deep/b.txt": "beta", "static/c.tmp": "scratch", "notice.txt": "first" },
  plugin: ({ require }) =>
    new (require("copy-webpack-plugin"))([
      { from: "static", to: "assets", ignore: ["*.tmp"] },
      { from: "notice.txt", transform: (content) => String(content).toUpperCase() },
    ]),
  edit: ({ write }) => write("notice.txt", "second"),
  settleMs: 1500,
  check({ read, list }, assert) {
    assert.deepEqual(list(), ["assets/a.txt", "assets/deep/b.txt", "lazy.js", "main.js", "notice.txt"]);
    assert.deepEqual(
      ["assets/a.txt", "assets/deep/b.txt", "notice.txt"].map((name) => read(name)),
      ["alpha", "beta", "SECOND"],
    );
  },
};
