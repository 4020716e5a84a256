module.exports = {
  install: { "webpack-cleanup-plugin": "0.5.1" },
  latest: true,
  uses: "tells the disk by outputFileSystem.constructor.name; stats.toJson().assets; compiler.plugin",
  files: { "dist/main.0ld.js": "", "dist/images/old.png": "", "dist/robots.txt": "" },
  plugin: ({ require }) => new (require("webpack-cleanup-plugin"))({ exclude: ["robots.txt"], quiet: true }),
  check: ({ list }, assert) => assert.deepEqual(list(), ["lazy.js", "main.js", "robots.txt"]),
};
