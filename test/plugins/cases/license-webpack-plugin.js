const library = (name, license, code) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: "1.0.0", license }),
  [`node_modules/${name}/LICENSE`]: `Terms of ${name}`,
  [`node_modules/${name}/index.js`]: code,
});

module.exports = {
  install: { "license-webpack-plugin": "1.5.0" },
  latest: false,
  uses: "chunk.modulesIterable; rootModule; chunk.files.filter; getPath with a chunk; ConcatSource of webpack-sources 1 in emit",
  files: {
    ...library("first", "MIT", 'module.exports = "first";'),
    ...library("second", "ISC", 'module.exports = "second";'),
    "src/index.js": 'console.log(require("first"));\nimport(/* webpackChunkName: "lazy" */ "second");',
  },
  plugin: ({ require }) =>
    new (require("license-webpack-plugin").LicenseWebpackPlugin)({ pattern: /.*/, addBanner: true }),
  check({ read }, assert) {
    assert.match(read("main.licenses.txt"), /first@1\.0\.0\s+MIT\s+Terms of first/);
    assert.doesNotMatch(read("main.licenses.txt"), /second/);
    assert.match(read("lazy.licenses.txt"), /second@1\.0\.0\s+ISC\s+Terms of second/);
    assert.match(read("main.js"), /^\/\*! 3rd party license information is available at main\.licenses\.txt \*\//);
  },
};
