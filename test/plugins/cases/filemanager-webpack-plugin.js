module.exports = {
  install: { "filemanager-webpack-plugin": "2.0.5" },
  latest: false,
  uses: "compilation.hash at afterEmit",
  settleMs: 5000,
  configure: (config, { major }) => (config.output.filename = major === 4 ? "[hash].js" : "[fullhash].js"),
  plugin: ({ require, out }) =>
    new (require("filemanager-webpack-plugin"))({
      onEnd: { copy: [{ source: `${out}/[hash].js`, destination: `${out}/latest.js` }] },
    }),
  check: ({ read }, assert) => assert.match(read("latest.js"), /MAIN_MARK/),
};
