const { builds } = require("../../runner/build");
const { serves } = require("../../runner/serve");

// Nuxt generates its entry inside node_modules. webpack 4 split all of that off, and kept a file for the empty rest.
const onlyOn4 = ["_nuxt/[hash].js"];

module.exports = {
  asOf: "2022-01-15",
  checks: [builds({ onlyOn4 }), serves({ ready: /Waiting for file changes/ })],
};
