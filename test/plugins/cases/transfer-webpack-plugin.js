module.exports = {
  install: { "transfer-webpack-plugin": "0.1.4" },
  latest: true,
  uses: "compiler.plugin emit; assets write; plain-object asset; asset name with a leading slash",
  files: {
    "i18n/en.json": '{"hello":"Hello"}',
    "i18n/fr/ca.json": '{"hello":"Allô"}',
    "root/robots.txt": "User-agent: *",
  },
  plugin: ({ require }) =>
    new (require("transfer-webpack-plugin"))([{ from: "i18n", to: "locales" }, { from: "root" }]),
  check({ read }, assert) {
    assert.equal(JSON.parse(read("locales/en.json")).hello, "Hello");
    assert.equal(JSON.parse(read("locales/fr/ca.json")).hello, "Allô");
    assert.equal(read("robots.txt"), "User-agent: *");
  },
};
