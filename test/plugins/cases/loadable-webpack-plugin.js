const vm = require("vm");

module.exports = {
  install: { "@loadable/webpack-plugin": "5.7.1" },
  latest: false,
  uses: "writes output.jsonpFunction; stats.toJson with namedChunkGroups; assets write in emit",
  css: true,
  plugin: ({ require }) => new (require("@loadable/webpack-plugin"))(),
  check({ read }, assert) {
    const { namedChunkGroups, publicPath } = JSON.parse(read("loadable-stats.json"));
    assert.equal(publicPath, "");
    assert.deepEqual(namedChunkGroups.main.assets.sort(), ["main.css", "main.js"]);
    assert.deepEqual(namedChunkGroups.lazy.assets, ["lazy.js"]);
    assert.deepEqual(namedChunkGroups.lazy.childAssets, {});

    // loadableReady() waits for the chunks' ids in this global.
    const page = {};
    vm.runInNewContext(read("lazy.js"), Object.assign(page, { window: page, self: page }));
    assert.deepEqual([...page.__LOADABLE_LOADED_CHUNKS__[0][0]], namedChunkGroups.lazy.chunks);
  },
};
