module.exports = {
  install: { "vue-server-renderer": "2.6.10", vue: "2.6.10" },
  latest: false,
  uses: "stats.toJson: entrypoints' assets as names, modules' assets, chunks and identifiers; assets write in emit",
  css: true,
  files: {
    "src/lazy.js": 'import { part } from "./part.js";\nexport default () => part;',
    "src/part.js": "export const part = 1;",
  },
  configure(config) {
    config.output.publicPath = "/app/";
  },
  plugin: ({ require }) => new (require("vue-server-renderer/client-plugin"))(),
  async check({ read, require, dir }, assert) {
    const clientManifest = JSON.parse(read("vue-ssr-client-manifest.json"));
    const renderer = require("vue-server-renderer").createRenderer({
      clientManifest,
      template: "<head></head><!--vue-ssr-outlet-->",
    });
    const app = new (require("vue"))({ render: (create) => create("p") });
    // vue-loader registers a rendered component under the hash of its request.
    const hash = require("module").createRequire(require.resolve("vue-server-renderer"))("hash-sum");
    const page = await renderer.renderToString(app, { _registeredComponents: new Set([hash(`${dir}/src/lazy.js`)]) });
    assert.match(page, /<link rel="stylesheet" href="\/app\/main\.css">/);
    assert.deepEqual(page.match(/(?<=<script src=")[^"]+/g).sort(), ["/app/lazy.js", "/app/main.js"]);
  },
};
