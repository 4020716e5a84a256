const { builds } = require("../../runner/build");
const { serves } = require("../../runner/serve");
const { COMMAND_LINES, watches } = require("../../runner/command-lines");

module.exports = {
  asOf: "2020-10-01",
  inCi: true,
  base: "own-config",
  checks: [builds(), serves(), serves({ script: "middleware" }), ...COMMAND_LINES, watches],
};
