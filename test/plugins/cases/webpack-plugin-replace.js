const { execFileSync } = require("child_process");

module.exports = {
  install: { "webpack-plugin-replace": "1.2.0" },
  latest: true,
  uses: "optimizeModules; module._source._value write",
  files: {
    "src/index.js": 'import "./changed.js";\nimport "./kept.js";\n',
    "src/changed.js": 'console.log("STAGE_NAME", "ticket-17");\n',
    "src/kept.js": 'console.log("STAGE_NAME");\n',
  },
  plugin: ({ require }) =>
    new (require("webpack-plugin-replace"))({
      exclude: "kept.js",
      values: { STAGE_NAME: "production" },
      patterns: [{ regex: /ticket-(\d+)/g, value: "#$1" }],
    }),
  check({ out }, assert) {
    assert.equal(
      execFileSync(process.execPath, ["main.js"], { cwd: out, encoding: "utf8" }),
      "production #17\nSTAGE_NAME\n",
    );
  },
};
