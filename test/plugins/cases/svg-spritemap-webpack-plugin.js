const icon = (size) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M0 0h${size}v${size}z"/></svg>`;

module.exports = {
  install: { "svg-spritemap-webpack-plugin": "3.5.10" },
  latest: false,
  uses: "compilation.addChunk and chunk.addModule during make; RawModule; MultiEntryPlugin; assigns chunk.files and compilation.assets; replaces chunkHash.digest; contextDependencies",
  files: { "icons/home.svg": icon(4) },
  plugin: ({ require }) => new (require("svg-spritemap-webpack-plugin"))("icons/**/*.svg"),
  edit: ({ write }) => write("icons/star.svg", icon(8)),
  check({ read, list, rebuilt }, assert) {
    assert.deepEqual(list(), ["lazy.js", "main.js", "spritemap.svg"]);
    assert.ok(rebuilt, "a new icon starts a rebuild");
    assert.deepEqual(read("spritemap.svg").match(/(?<=<symbol[^>]* id=")[^"]+/g), ["sprite-home", "sprite-star"]);
  },
};
