const vm = require("vm");

module.exports = {
  install: { "disable-tree-shaking-for-chunk-plugin": "1.2.0" },
  latest: false,
  uses: "afterOptimizeChunkModules; assigns module.used, usedExports and buildMeta.providedExports; ConcatenatedModule",
  files: {
    "src/index.js": 'import { double } from "./maths.js";\nreport(double(21));',
    "src/maths.js": "export function double(n) { return n * 2; }\nexport function triple(n) { return n * 3; }",
  },
  configure(config) {
    config.optimization.minimize = true;
    config.optimization.splitChunks = {
      cacheGroups: { maths: { test: /maths\.js$/, name: "maths", chunks: "all", enforce: true } },
    };
  },
  plugin: ({ require }) => new (require("disable-tree-shaking-for-chunk-plugin"))({ test: "maths" }),
  check({ read }, assert) {
    let result;
    const page = { report: (value) => (result = value) };
    page.window = page.self = page;
    vm.runInNewContext(`${read("maths.js")};\n${read("main.js")}`, page);
    assert.equal(result, 42);
    assert.match(read("maths.js"), /\bdouble\b/);
    assert.match(read("maths.js"), /\btriple\b/);
  },
};
