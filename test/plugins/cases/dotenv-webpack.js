const vm = require("vm");

module.exports = {
  install: { "dotenv-webpack": "3.0.0" },
  latest: false,
  uses: "its constructor returns a DefinePlugin",
  files: { ".env": "SHOP=corner\nSECRET=SECRET_MARK\n", "src/index.js": "report(process.env.SHOP);" },
  plugin: ({ require }) => new (require("dotenv-webpack"))(),
  check({ read }, assert) {
    let shop;
    vm.runInNewContext(read("main.js"), { report: (value) => (shop = value) });
    assert.equal(shop, "corner");
    assert.doesNotMatch(read("main.js"), /SECRET_MARK/);
  },
};
