const { builds } = require("../../runner/build");
const { serves } = require("../../runner/serve");
const { COMMAND_LINES, watches } = require("../../runner/command-lines");

// Chunks are numbered as by the last webpack 4, and this early one has another order.
const rename = (name) => name.replace(/^\d+/, "[id]");

module.exports = {
  asOf: "2018-08-20",
  base: "own-config",
  checks: [builds({ rename }), serves(), ...COMMAND_LINES, watches],
};
