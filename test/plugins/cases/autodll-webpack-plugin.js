const vm = require("vm");

module.exports = {
  install: { "autodll-webpack-plugin": "0.4.2" },
  latest: true,
  uses: "a second compiler with DllPlugin; applies DllReferencePlugin in run; a hook of its own; replaces compilation.assets; entrypoints' assets as names; before-html-generation",
  html: true,
  files: { "src/index.js": 'report(require("./vendor.js"));', "src/vendor.js": 'module.exports = "VENDOR_MARK";' },
  plugin: ({ require }) =>
    new (require("autodll-webpack-plugin"))({
      inject: true,
      filename: "[name].dll.js",
      entry: { vendor: ["./src/vendor.js"] },
    }),
  check({ read }, assert) {
    const scripts = Array.from(read("index.html").matchAll(/src="\/?(.+?)"/g), ([, name]) => name);
    assert.deepEqual(scripts, ["vendor.dll.js", "main.js"]);
    assert.doesNotMatch(read("main.js"), /VENDOR_MARK/);
    let result;
    const page = vm.createContext({ report: (value) => (result = value) });
    for (const name of scripts) vm.runInContext(read(name), page);
    assert.equal(result, "VENDOR_MARK");
  },
};
