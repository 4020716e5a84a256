const { execFileSync } = require("child_process");
const { createHash } = require("crypto");

module.exports = {
  install: { "webpack-plugin-hash-output": "3.2.1" },
  latest: true,
  uses: "hooks.emit.taps; chunks.slice; chunk.files[index] write; renames assets in emit; edits webpack-sources 1 private fields; asset.existsAt",
  configure(config) {
    config.target = "node";
    config.output.filename = config.output.chunkFilename = "[name].[chunkhash].js";
    Object.assign(config.output, { hashFunction: "md5", hashDigestLength: 20 });
  },
  plugin: ({ require }) => new (require("webpack-plugin-hash-output"))({ validateOutput: true }),
  check({ list, read, out }, assert) {
    const [lazy, main] = list();
    const md5 = (name) => createHash("md5").update(read(name, null)).digest("hex").slice(0, 20);
    assert.deepEqual(list(), [`lazy.${md5(lazy)}.js`, `main.${md5(main)}.js`], "each file is named after its bytes");
    assert.equal(execFileSync(process.execPath, [main], { cwd: out, encoding: "utf8" }), "MAIN_MARK 3\nLAZY_MARK\n");
  },
};
