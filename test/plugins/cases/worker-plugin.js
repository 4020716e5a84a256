const vm = require("vm");

module.exports = {
  install: { "worker-plugin": "3.2.0" },
  latest: false,
  uses: "parser.hooks.new; webpack/lib/ParserHelpers; its own loader; child compiler; FetchCompileWasmTemplatePlugin; finds itself in options.plugins",
  files: {
    "src/index.js": 'new Worker("./adder.js", { type: "module" });',
    "src/adder.js": 'import { sum } from "./sum.js";\npostMessage(sum(20, 22));',
  },
  configure(config) {
    config.output.globalObject = "self";
  },
  plugin: ({ require }) => new (require("worker-plugin"))(),
  check({ read, list }, assert) {
    const started = [];
    function Worker(url, options) {
      started.push([url, options.type]);
    }
    vm.runInNewContext(read("main.js"), { Worker });
    assert.deepStrictEqual(started, [["0.worker.js", undefined]], "a classic worker is started from the bundle");
    assert.deepEqual(list(), ["0.worker.js", "main.js"]);

    const messages = [];
    const scope = { postMessage: (message) => messages.push(message) };
    vm.runInNewContext(read("0.worker.js"), Object.assign(scope, { self: scope }));
    assert.deepEqual(messages, [42]);
  },
};
