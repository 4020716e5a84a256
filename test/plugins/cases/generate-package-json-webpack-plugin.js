module.exports = {
  install: { "generate-package-json-webpack-plugin": "1.0.1" },
  latest: false,
  uses: "chunk.modulesIterable; parses the identifier of external modules; module.portableId",
  files: {
    "package.json": JSON.stringify({
      dependencies: { express: "^4.17.0", "@scope/tools": "^2.0.0", unused: "^1.0.0" },
    }),
    "src/index.js": 'import express from "express";\nconsole.log(express, require("@scope/tools/deep"));',
  },
  configure(config) {
    config.target = "node";
    config.externals = { express: "commonjs express", "@scope/tools/deep": "commonjs @scope/tools/deep" };
  },
  plugin: ({ require, dir }) =>
    new (require("generate-package-json-webpack-plugin"))({ name: "server", main: "./main.js" }, `${dir}/package.json`),
  check({ read }, assert) {
    assert.deepEqual(JSON.parse(read("package.json")), {
      name: "server",
      main: "./main.js",
      dependencies: { "@scope/tools": "^2.0.0", express: "^4.17.0" },
    });
  },
};
