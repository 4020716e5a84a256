module.exports = {
  install: { "vue-loader": "15.7.2", vue: "2.6.10", "vue-template-compiler": "2.6.10" },
  latest: false,
  uses: "webpack/lib/RuleSet; writes normalized rules to options.module.rules; loader idents; normalModuleLoader",
  css: true,
  files: {
    "src/index.js": 'export { default } from "./Hello.vue";',
    "src/Hello.vue": [
      '<template><p class="hello">Hello {{ name }}</p></template>',
      '<script>export default { data: () => ({ name: "VUE_MARK" }) };</script>',
      "<style scoped>.hello { color: blue; }</style>",
    ].join("\n"),
  },
  // The loader reports an error when the plugin is absent.
  expectErrors: true,
  configure(config) {
    config.output.libraryTarget = "commonjs2";
    config.module.rules.push({ test: /\.vue$/, loader: "vue-loader" });
  },
  plugin: ({ require }) => new (require("vue-loader/lib/plugin"))(),
  check({ read, require, stats }, assert) {
    assert.ok(!stats.hasErrors(), stats.toString("errors-only"));
    const Vue = require("vue");
    const component = require("./dist/main.js").default;
    const paragraph = new Vue(component)._render();
    assert.equal(paragraph.tag, "p");
    assert.equal(paragraph.children[0].text, "Hello VUE_MARK");
    assert.ok(read("main.css").includes(`.hello[${component._scopeId}]`), "the scoped style is extracted");
    assert.match(read("main.css"), /\.used \{/);
  },
};
