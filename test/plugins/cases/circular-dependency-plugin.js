module.exports = {
  install: { "circular-dependency-plugin": "5.0.2" },
  latest: false,
  uses: "optimizeModules; dependency.module; module.debugId",
  files: {
    "src/index.js": 'import { hen } from "./hen.js";\nimport { sum } from "./sum.js";\nconsole.log(hen, sum);',
    "src/hen.js": 'import { egg } from "./egg.js";\nexport const hen = () => egg;',
    "src/egg.js": 'import { hen } from "./hen.js";\nexport const egg = () => hen;',
  },
  plugin: ({ require, dir }) => new (require("circular-dependency-plugin"))({ exclude: /node_modules/, cwd: dir }),
  check({ stats }, assert) {
    const cycles = stats.compilation.warnings.map(
      ({ message }) => /Circular dependency detected:\s+(.*)/.exec(message)?.[1],
    );
    assert.deepEqual(cycles.sort(), [
      "src/egg.js -> src/hen.js -> src/egg.js",
      "src/hen.js -> src/egg.js -> src/hen.js",
    ]);
  },
};
