module.exports = {
  install: { "purgecss-webpack-plugin": "1.6.0" },
  latest: false,
  uses: "additionalAssets; chunk.files.indexOf; chunk.modulesIterable; a field added to stats",
  css: true,
  files: {
    "src/index.js": 'document.body.className = "scripted";',
    "src/style.css": ".used { top: 0; }\n.scripted { top: 1px; }\n.spare { top: 2px; }",
  },
  plugin: ({ require, dir }) =>
    new (require("purgecss-webpack-plugin"))({
      paths: [`${dir}/public/index.html`],
      moduleExtensions: [".js"],
      rejected: true,
    }),
  check({ read, stats }, assert) {
    assert.deepEqual(read("main.css").match(/\.[a-z]+/g), [".used", ".scripted"]);
    assert.deepEqual(stats.purged, { "main.css": [".spare"] });
  },
};
