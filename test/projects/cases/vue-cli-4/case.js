const { builds } = require("../../runner/build");
const { serves } = require("../../runner/serve");

module.exports = {
  asOf: "2022-09-01",
  inCi: true,
  checks: [builds(), serves()],
};
