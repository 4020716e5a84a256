const vm = require("vm");

module.exports = {
  install: { "workbox-webpack-plugin": "3.6.3" },
  latest: false,
  uses: "compilation.chunks and chunk.files; chunk.renderedHash; replaces compilation.warnings; assets write in emit",
  css: true,
  html: true,
  configure(config) {
    config.output.publicPath = "/app/";
    config.output.filename = "[name].[chunkhash].js";
  },
  plugin: ({ require }) =>
    new (require("workbox-webpack-plugin").GenerateSW)({ importWorkboxFrom: "disabled", excludeChunks: ["lazy"] }),
  check({ read, list }, assert) {
    let cached;
    const precaching = { suppressWarnings() {}, precacheAndRoute: (entries) => (cached = Array.from(entries)) };
    const worker = vm.createContext({ workbox: { precaching } });
    worker.self = worker;
    worker.importScripts = (url) => vm.runInContext(read(url.replace("/app/", "")), worker);
    vm.runInContext(read("service-worker.js"), worker);

    const script = list().find((name) => /^main\.\w+\.js$/.test(name));
    assert.deepEqual(
      cached.map(({ url }) => url).sort(),
      ["/app/index.html", `/app/${script}`, "/app/main.css"].sort(),
    );
    for (const { url, revision } of cached) assert.ok(revision || url.endsWith(script), `${url} has a revision`);
  },
};
