const { builds } = require("../../runner/build");
const { serves } = require("../../runner/serve");

const page = "/iframe.html?id=app--whole";

module.exports = {
  asOf: "2021-03-20",
  checks: [builds({ output: "storybook-static", page }), serves({ page, ready: /Storybook \S+ started/ })],
};
