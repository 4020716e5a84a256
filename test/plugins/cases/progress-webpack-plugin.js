module.exports = {
  install: { "progress-webpack-plugin": "0.0.24" },
  latest: false,
  uses: "ProgressPlugin's handler: the range of each phase, and the module's name as its fifth argument",
  plugin: ({ require }) => require("progress-webpack-plugin")(true, { clear: false }),
  check({ output }, assert) {
    assert.match(output(), /Build modules\.\.\..*\d+ of \d+ .*src\/index\.js/);
    assert.match(output(), /Optimize modules[^]*Emmit files[^]*Build finished/);
  },
};
