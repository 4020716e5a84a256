module.exports = {
  install: { "webpack-parallel-uglify-plugin": "1.1.2" },
  latest: false,
  uses: "a parser that reads only ES5, in worker processes; optimize-chunk-assets; webpack-sources 1",
  files: { "src/index.js": 'import { sum } from "./sum.js";\nconsole.log(sum(1, window.n));\nimport("./lazy.js");' },
  plugin: ({ require }) => new (require("webpack-parallel-uglify-plugin"))({ workerCount: 1 }),
  check: ({ read }, assert) => assert.doesNotMatch(read("main.js"), /firstOperand|__webpack_require__/),
};
