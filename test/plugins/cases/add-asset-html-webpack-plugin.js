module.exports = {
  install: { "add-asset-html-webpack-plugin": "2.1.3" },
  latest: false,
  uses: "compilation.plugin html-webpack-plugin-before-html-generation; html-webpack-plugin 3's addFileToAssets method; moves an asset",
  html: true,
  files: { "dll/vendor.js": "window.vendor = 1;", "dll/vendor.js.map": "{}", "dll/reset.css": "* { margin: 0; }" },
  plugin: ({ require, dir }) =>
    new (require("add-asset-html-webpack-plugin"))([
      { filepath: `${dir}/dll/vendor.js`, hash: true },
      {
        filepath: `${dir}/dll/*.css`,
        typeOfAsset: "css",
        includeSourcemap: false,
        outputPath: "css",
        publicPath: "css",
      },
    ]),
  check({ read, list }, assert) {
    assert.deepEqual(list(), ["css/reset.css", "index.html", "lazy.js", "main.js", "vendor.js", "vendor.js.map"]);
    assert.equal(read("vendor.js"), "window.vendor = 1;");
    assert.equal(read("css/reset.css"), "* { margin: 0; }");
    assert.match(read("index.html"), /<script[^>]* src="vendor\.js\?\w{20}"[^]*<script[^>]* src="main\.js"/);
    assert.match(read("index.html"), /<link[^>]* href="css\/reset\.css"/);
  },
};
