const { promisify } = require("util");
const vm = require("vm");

module.exports = {
  install: { "hard-source-webpack-plugin": "0.13.1" },
  latest: true,
  uses: "stores and rebuilds NormalModule, its dependencies, parser and generator; dozens of webpack/lib files; wraps the resolvers and nmf.hooks.resolver; writes options.cache",
  refused: /HardSourceWebpackPlugin: .*uses webpack\/lib\/DependenciesBlockVariable, which .* cannot restore/,
  files: {
    "src/index.js": 'import { sum } from "./sum.js";\nreport(sum(40, 2));',
    "logging-loader.js": 'module.exports = (source) => (console.log("LOADER_RAN"), source);',
  },
  configure(config, { dir, seen }) {
    config.module.rules.push({ test: /sum\.js$/, loader: `${dir}/logging-loader.js` });
    seen.config = config;
  },
  plugin: ({ require, dir }) =>
    new (require("hard-source-webpack-plugin"))({
      cacheDirectory: `${dir}/.cache/[confighash]`,
      configHash: () => "site",
      environmentHash: { root: dir, directories: [], files: ["package.json"] },
    }),
  async check({ webpack, seen, read, output }, assert) {
    const second = await promisify(webpack)(seen.config);
    assert.deepEqual(second.compilation.errors, []);
    assert.equal(output().match(/LOADER_RAN/g).length, 1, "a second compiler takes the module from the disk cache");
    let result;
    vm.runInNewContext(read("main.js"), { report: (value) => (result = value) });
    assert.equal(result, 42);
  },
};
