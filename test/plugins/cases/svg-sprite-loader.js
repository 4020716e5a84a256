const vm = require("vm");

module.exports = {
  install: { "svg-sprite-loader": "4.1.6" },
  latest: false,
  uses: "webpack/lib/RuleSet; optimizeExtractedChunks; new Chunk and compilation.chunks.push; edits module._source; before-html-generation",
  html: { template: "public/sprites.ejs" },
  files: {
    "src/index.js": 'import star from "./star.svg";\nreport(star.url);',
    "src/star.svg": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><path d="M0 0h8v8z"/></svg>',
    "public/sprites.ejs": '<body><%= Object.values(htmlWebpackPlugin.files.sprites || {}).join("") %></body>',
  },
  // The loader reports an error when the plugin is absent.
  expectErrors: true,
  configure(config, site) {
    // It looks for webpack from the main script, which in a project is webpack's own command.
    require.main.paths.unshift(...site.require.resolve.paths("webpack"));
    config.module.rules.push({ test: /\.svg$/, loader: "svg-sprite-loader", options: { extract: true } });
  },
  plugin: ({ require }) => new (require("svg-sprite-loader/plugin"))(),
  check({ read, stats }, assert) {
    assert.ok(!stats.hasErrors(), stats.toString("errors-only"));
    for (const name of ["sprite.svg", "index.html"]) assert.match(read(name), /<symbol [^>]*id="star"/);
    let url;
    vm.runInNewContext(read("main.js"), { report: (value) => (url = value) });
    assert.equal(url, "sprite.svg#star-usage");
    assert.match(stats.toString(), /sprite\.svg/);
  },
};
