module.exports = {
  install: { "webpack-notifier": "1.8.0" },
  latest: false,
  uses: "compilation.errors[0]; error.module.rawRequest and error.error",
  files: { "src/sum.js": 'export { sum } from "./absent.js";' },
  expectErrors: true,
  plugin({ require: load, dir, seen }) {
    // In place of the desktop.
    const paths = [require.resolve("webpack-notifier", { paths: [dir] })];
    const file = require.resolve("node-notifier", { paths });
    require.cache[file] = { loaded: true, exports: { notify: ({ message }) => (seen.message = message) } };
    return new (load("webpack-notifier"))();
  },
  check: ({ seen }, assert) =>
    assert.match(seen.message ?? "", /^Error: \.\/sum\.js\nError: Can't resolve '\.\/absent\.js'/),
};
