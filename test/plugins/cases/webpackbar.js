module.exports = {
  install: { webpackbar: "4.0.0" },
  latest: false,
  uses: "extends ProgressPlugin, and puts its own options and handler in place of the base's",
  plugin({ require, seen }) {
    seen.percentages = new Set();
    const reporter = {
      progress: ({ state }) => seen.percentages.add(state.progress),
      done: ({ state }) => (seen.verdict = state.message),
    };
    return new (require("webpackbar"))({ reporters: [reporter] });
  },
  check({ seen }, assert) {
    assert.match(seen.verdict ?? "", /^Compiled successfully/);
    assert.ok(seen.percentages.size > 5);
  },
};
