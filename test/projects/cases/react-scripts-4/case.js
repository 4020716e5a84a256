const { builds } = require("../../runner/build");
const { serves } = require("../../runner/serve");

// package.json pins react-error-overlay, whose later releases throw under react-scripts 4 on any webpack.
module.exports = {
  asOf: "2022-07-01",
  inCi: true,
  checks: [builds({ output: "build" }), serves()],
};
