module.exports = {
  install: { "webpack-livereload-plugin": "2.3.0" },
  latest: false,
  uses: "asset.emitted at done; code before mainTemplate's startup",
  css: true,
  configure: (config) => (config.cache = true),
  plugin({ require: load, dir, seen }) {
    // In place of its server, which would listen on every interface.
    const paths = [require.resolve("webpack-livereload-plugin", { paths: [dir] })];
    const server = { listen: (_port, done) => done(), notifyClients: (files) => (seen.reloads ??= []).push(files) };
    require.cache[require.resolve("tiny-lr", { paths })] = { loaded: true, exports: () => server };
    return new (load("webpack-livereload-plugin"))({ appendScriptTag: true, quiet: true });
  },
  edit: ({ write }) => write("src/lazy.js", "export default () => 2;"),
  settleMs: 10_000,
  check({ read, seen }, assert) {
    assert.match(read("main.js"), /:35729\/livereload\.js/);
    assert.ok(seen.reloads?.[1]?.includes("lazy.js"), "the rebuild reloads the changed file");
  },
};
