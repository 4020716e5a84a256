const { version } = require("../package.json");

module.exports = class VersionFile {
  apply(compiler) {
    compiler.plugin("emit", (compilation, callback) => {
      compilation.assets["version.txt"] = { source: () => version, size: () => version.length };
      callback();
    });
  }
};
