const { createHash } = require("crypto");

module.exports = {
  install: { "sw-precache-webpack-plugin": "0.11.5" },
  latest: false,
  uses: "afterEmit; outputFileSystem.mkdirp; stats.toJson chunks; the default of output.publicPath",
  html: true,
  configure(config) {
    delete config.output.publicPath;
  },
  plugin: ({ require }) =>
    new (require("sw-precache-webpack-plugin"))({ cacheId: "site", importScripts: [{ chunkName: "lazy" }] }),
  check({ read }, assert) {
    const worker = read("service-worker.js");
    const cached = JSON.parse(/var precacheConfig = (.*);/.exec(worker)[1]);
    const withChecksum = (name) => [name, createHash("md5").update(read(name)).digest("hex")];
    assert.deepEqual(cached, ["index.html", "lazy.js", "main.js"].map(withChecksum));
    assert.match(worker, /importScripts\("lazy\.js"\)/);
  },
};
