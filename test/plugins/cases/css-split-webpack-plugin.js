module.exports = {
  install: { "css-split-webpack-plugin": "0.2.6" },
  latest: true,
  uses: "compiler.plugin this-compilation; compilation.plugin optimize-chunk-assets; chunks.map; chunk.files filter, push, splice; assets delete",
  css: true,
  html: true,
  plugin: ({ require }) => new (require("css-split-webpack-plugin").default)({ size: 1 }),
  check({ read, list }, assert) {
    const parts = ["main-1.css", "main-2.css"];
    assert.deepEqual(
      list().filter((name) => name.endsWith(".css")),
      parts,
    );
    assert.deepEqual(
      parts.map((name) => read(name).match(/\.\w+(?= \{)/g)),
      [[".used"], [".unused"]],
    );
    assert.deepEqual(read("index.html").match(/[\w-]+\.css/g), parts);
  },
};
