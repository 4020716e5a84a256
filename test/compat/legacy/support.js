const { legacy } = require("../../..");

class OldPlugin {
  constructor(apply) {
    this.setUp = apply;
  }
  apply(compiler) {
    this.setUp(compiler);
  }
}

const unwrapped = (apply) => new OldPlugin(apply);
const old = (apply) => legacy(unwrapped(apply));
const onCompilation = (setUp) => old((compiler) => compiler.plugin("this-compilation", setUp));

const atEmit = (work) =>
  old((compiler) => compiler.plugin("emit", (compilation, callback) => void (work(compilation), callback())));

const asset = (text) => ({ source: () => text, size: () => text.length });

const GRAPH_FILES = {
  "src/index.js": 'console.log(require("./a.js")); import(/* webpackChunkName: "lazy" */ "./lazy.js");',
  "src/a.js": 'module.exports = "A";',
  "src/lazy.js": 'console.log("lazy");',
};

const nameOf = (module) => module?.resource?.split("/").pop();

module.exports = { OldPlugin, unwrapped, old, onCompilation, atEmit, asset, GRAPH_FILES, nameOf };
