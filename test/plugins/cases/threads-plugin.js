const vm = require("vm");

module.exports = {
  install: { "threads-plugin": "1.3.3", "@babel/types": "7.24.0" },
  latest: false,
  uses: 'parser.hooks.new for an "imported var"; ParserHelpers; its own loader; child compiler',
  files: {
    "src/index.js": 'import { Worker } from "threads";\nnew Worker("./lazy.js");',
    "node_modules/threads/index.js": "export function Worker(url) { report(url); }",
    "src/lazy.js": 'console.log("WORKER_MARK");',
  },
  plugin: ({ require }) => new (require("threads-plugin"))(),
  check({ read }, assert) {
    let url;
    vm.runInNewContext(read("main.js"), { report: (value) => (url = value) });
    assert.equal(url, "0.worker.js");
    assert.match(read(url), /WORKER_MARK/);
  },
};
