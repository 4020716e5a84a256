module.exports = {
  install: { "stylelint-webpack-plugin": "2.1.0", stylelint: "13.7.2" },
  latest: false,
  uses: "options.context in apply; taps afterEmit from run; errors added after the files are written",
  files: { ".stylelintrc": '{ "rules": { "color-no-hex": true } }' },
  expectErrors: true,
  plugin: ({ require }) => new (require("stylelint-webpack-plugin"))({ files: "src/*.css" }),
  check: ({ stats }, assert) => assert.match(stats.toString("errors-only"), /style\.css[^]*color-no-hex/),
};
