module.exports = {
  install: { "webpack-deadcode-plugin": "0.1.12" },
  latest: false,
  uses: "chunk.modulesIterable; module.usedExports as an array; buildMeta.providedExports; fileDependencies; existsAt",
  files: {
    "src/index.js": 'import { double } from "./maths.js";\nconsole.log(double(21));',
    "src/maths.js": "export const double = (n) => n * 2;\nexport const triple = (n) => n * 3;",
  },
  configure(config) {
    // The README asks for usedExports. The plugin does not look inside concatenated modules.
    Object.assign(config.optimization, { usedExports: true, concatenateModules: false });
  },
  plugin: ({ require }) => new (require("webpack-deadcode-plugin"))({ patterns: ["src/**/*.js"] }),
  check({ output }, assert) {
    const [files, exports] = output().split("Unused Exports");
    assert.deepEqual(
      files
        .match(/\w+\.js\b/g)
        ?.filter((name) => /^(index|maths|lazy|sum)\./.test(name))
        .sort(),
      ["lazy.js", "sum.js"],
    );
    assert.match(exports, /maths\.js[^]*triple/);
    assert.doesNotMatch(exports, /double/);
  },
};
