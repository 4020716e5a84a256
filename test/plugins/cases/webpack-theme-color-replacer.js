module.exports = {
  install: { "webpack-theme-color-replacer": "1.3.14" },
  latest: false,
  uses: "getPath with a contentHash and no chunk; toJson().entrypoints; ConcatSource of webpack-sources",
  css: true,
  plugin: ({ require }) => new (require("webpack-theme-color-replacer"))({ matchColors: ["#ff0000"] }),
  check({ read }, assert) {
    const [, file] = /__theme_COLOR_cfg=\{"url":"(css\/theme-colors-[0-9a-f]{8}\.css)"/.exec(read("main.js")) ?? [];
    assert.ok(file, "the script names the theme's file");
    assert.match(read(file), /#ff0000/);
    assert.doesNotMatch(read(file), /float/);
  },
};
