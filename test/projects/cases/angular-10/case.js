const { builds } = require("../../runner/build");
const { serves } = require("../../runner/serve");

// Angular CLI turns Node's globals and modules off.
const report = "script lazy";

module.exports = {
  asOf: "2020-11-20",
  checks: [builds({ report }), serves({ report, edited: "src/message.ts", hot: false })],
};
