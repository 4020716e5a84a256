const { execFileSync } = require("child_process");
const { createHash } = require("crypto");

const idFor = (text) => `app-${createHash("md5").update(text).digest("hex").slice(0, 6)}`;

module.exports = {
  install: { "webpack-custom-chunk-id-plugin": "1.0.3" },
  latest: true,
  uses: "beforeChunkIds; chunk.entryModule.resource; writes chunk.id",
  files: { "src/index.js": 'import(/* webpackChunkName: "lazy" */ "./lazy.js").then((lazy) => lazy.default());' },
  configure(config) {
    config.target = "node";
    config.output.filename = config.output.chunkFilename = "[id].js";
  },
  plugin: ({ require }) =>
    new (require("webpack-custom-chunk-id-plugin"))({ prepend: "app-", hash: true, hashLength: 6 }),
  check({ list, dir, out }, assert) {
    const entry = `${idFor(`${dir}/src/index.js`)}.js`;
    assert.deepEqual(list(), [entry, `${idFor("lazy")}.js`].sort());
    assert.equal(execFileSync(process.execPath, [entry], { cwd: out, encoding: "utf8" }), "LAZY_MARK\n");
  },
};
