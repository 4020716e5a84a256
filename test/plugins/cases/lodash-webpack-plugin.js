const vm = require("vm");

module.exports = {
  install: { "lodash-webpack-plugin": "0.11.5", lodash: "4.18.1" },
  latest: false,
  uses: "afterResolve as waterfall; reads data.rawRequest and writes data.resource",
  files: { "src/index.js": 'report(require("lodash/map")([1, 2], (n) => n * 2).join());' },
  plugin: ({ require }) => new (require("lodash-webpack-plugin"))(),
  check({ read }, assert) {
    assert.ok(!/function (baseIteratee|baseIsEqual)\(/.test(read("main.js")), "iteratee shorthands are left out");
    let result;
    vm.runInNewContext(read("main.js"), { report: (value) => (result = value) });
    assert.equal(result, "2,4");
  },
};
