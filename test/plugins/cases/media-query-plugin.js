module.exports = {
  install: { "media-query-plugin": "1.3.1" },
  latest: false,
  uses: "its own loader; new Chunk pushed on compilation.chunks; assigns compilation.chunks and compilation.assets; depends on its own webpack 4",
  css: true,
  files: { "src/style.css": ".used { color: red; }\n@media (min-width: 60em) { .wide { float: left; } }" },
  plugin({ require }, config) {
    const MediaQueryPlugin = require("media-query-plugin");
    config.module.rules[0].use.push(MediaQueryPlugin.loader);
    return new MediaQueryPlugin({ include: ["style"], queries: { "(min-width: 60em)": "desktop" } });
  },
  check({ list, read, stats }, assert) {
    assert.deepEqual(list(), ["lazy.js", "main.css", "main.js", "style-desktop.css"]);
    assert.equal(read("main.css").trim(), ".used { color: red; }");
    assert.match(read("style-desktop.css").trim(), /^@media \(min-width: 60em\) \{ \.wide \{ float: left; \} \}/);
    assert.deepEqual([].concat(stats.toJson().assetsByChunkName["style-desktop"]), ["style-desktop.css"]);
  },
};
