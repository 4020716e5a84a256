module.exports = {
  install: { "moment-locales-webpack-plugin": "1.2.0", moment: "2.29.1" },
  latest: true,
  uses: "returns a ContextReplacementPlugin",
  files: { "src/index.js": 'console.log(require("moment")().locale("de").format("MMMM"));' },
  plugin: ({ require }) => new (require("moment-locales-webpack-plugin"))({ localesToKeep: ["de"] }),
  check: ({ read }, assert) => assert.deepEqual(read("main.js").match(/(?<=defineLocale\(')[\w-]+/g), ["de"]),
};
