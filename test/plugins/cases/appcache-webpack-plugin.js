module.exports = {
  install: { "appcache-webpack-plugin": "1.4.0" },
  latest: true,
  uses: "assets write in emit; asset of its own class with only source() and size()",
  css: true,
  configure(config) {
    config.output.publicPath = "/static/";
  },
  plugin: ({ require }) =>
    new (require("appcache-webpack-plugin"))({ cache: ["logo.png"], exclude: [/^lazy/], output: "site.appcache" }),
  check({ read, stats }, assert) {
    const [title, version, ...lines] = read("site.appcache").split("\n").filter(Boolean);
    assert.deepEqual([title, version], ["CACHE MANIFEST", "# " + stats.hash]);
    assert.deepEqual(lines.slice(0, 2).sort(), ["/static/main.css", "/static/main.js"]);
    assert.deepEqual(lines.slice(2), ["CACHE:", "logo.png", "NETWORK:", "*"]);
  },
};
