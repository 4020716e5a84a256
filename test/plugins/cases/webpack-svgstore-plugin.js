const vm = require("vm");

module.exports = {
  install: { "webpack-svgstore-plugin": "4.1.0" },
  latest: true,
  uses: "parser.plugin statement; parser.state.current; ConstDependency whose text names __webpack_require__.p; NullFactory; emit",
  files: {
    "src/index.js": 'var __svg__ = { path: "./icons/*.svg", name: "[hash].icons.svg" };\nreport(__svg__.filename);',
    "src/icons/home.svg": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M0 0h4v4z"/></svg>',
  },
  configure(config) {
    config.output.publicPath = "/static/";
  },
  plugin: ({ require }) => new (require("webpack-svgstore-plugin"))({ prefix: "icon-" }),
  check({ read, list }, assert) {
    const sprite = list().find((name) => name.endsWith(".icons.svg"));
    assert.ok(sprite, "the sprite is written");
    assert.match(read(sprite), /<symbol[^>]*id="icon-home"/);
    let url;
    vm.runInNewContext(read("main.js"), { report: (value) => (url = value) });
    assert.equal(url, `/static/${sprite}`);
  },
};
