const vm = require("vm");

module.exports = {
  install: { "serviceworker-webpack-plugin": "1.0.1" },
  latest: false,
  uses: "async afterResolve pushing its own loader as a string; child compiler in make; SingleEntryPlugin; compilation.cache; replaces an asset in emit",
  html: true,
  files: {
    "src/index.js": 'import runtime from "serviceworker-webpack-plugin/lib/runtime";\nruntime.register();',
    "src/sw.js": 'import { sum } from "./sum.js";\nreport(sum(1, 2), serviceWorkerOption.assets);',
  },
  plugin: ({ require, dir }) => new (require("serviceworker-webpack-plugin"))({ entry: `${dir}/src/sw.js` }),
  check({ read, list }, assert) {
    assert.deepEqual(list(), ["index.html", "main.js", "sw.js"]);

    let reported;
    vm.runInNewContext(read("sw.js"), { report: (total, assets) => (reported = [total, [...assets].sort()]) });
    assert.deepEqual(reported, [3, ["/index.html", "/main.js"]]);

    const registered = [];
    vm.runInNewContext(read("main.js"), { navigator: { serviceWorker: { register: (url) => registered.push(url) } } });
    assert.deepEqual(registered, ["/sw.js"]);
  },
};
