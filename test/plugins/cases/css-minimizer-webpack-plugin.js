module.exports = {
  install: { "css-minimizer-webpack-plugin": "1.1.5" },
  latest: false,
  uses: "branches on webpack.version, written against a prerelease of 5; webpack-sources 1",
  css: true,
  plugin: ({ require }) => new (require("css-minimizer-webpack-plugin"))({ parallel: false, cache: false }),
  check({ read }, assert) {
    assert.match(read("main.css"), /^\.used\{[^}]*color:red[^}]*\}\.unused\{float:left\}/);
  },
};
