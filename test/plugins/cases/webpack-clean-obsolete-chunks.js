module.exports = {
  install: { "webpack-clean-obsolete-chunks": "0.4.0" },
  latest: true,
  uses: "afterEmit in watch mode; chunks.map; copies a chunk with Object.assign; keeps chunk.files from one build to the next",
  files: { "dist/notes.txt": "keep" },
  configure(config) {
    config.output.filename = config.output.chunkFilename = "[name].[chunkhash:8].js";
  },
  plugin: ({ require }) => new (require("webpack-clean-obsolete-chunks"))({ verbose: false }),
  edit: ({ write }) => write("src/lazy.js", 'export default () => console.log("EDITED_MARK");'),
  check({ list, read, rebuilt }, assert) {
    assert.ok(rebuilt);
    const withoutHashes = list().map((name) => name.replace(/\.\w{8}\./, "."));
    assert.deepEqual(withoutHashes, ["lazy.js", "main.js", "notes.txt"], "one version of each chunk is left");
    const [lazy, main] = list();
    assert.match(read(lazy), /EDITED_MARK/);
    assert.ok(read(main).includes(lazy.split(".")[1]), "the entry that is left asks for the new chunk");
  },
};
