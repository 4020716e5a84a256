const fs = require("fs");

// Stands for the dev server's file system: nothing reaches the disk.
class MemoryFileSystem {
  join = (...parts) => parts.join("/");
  mkdir = (_dir, callback) => callback();
  mkdirp = this.mkdir;
  stat = fs.stat;
  readFile = fs.readFile;
  writeFile = (_file, _content, callback) => callback();
}

module.exports = {
  install: { "write-file-webpack-plugin": "4.5.1" },
  latest: true,
  uses: "asset.source() in afterEmit, on a rebuild too; outputFileSystem.constructor.name; lodash's has and forEach on the compiler and the assets",
  configure(config) {
    config.mode = "development";
    config.plugins.push({ apply: (compiler) => (compiler.outputFileSystem = new MemoryFileSystem()) });
  },
  plugin: ({ require }) => new (require("write-file-webpack-plugin"))(),
  edit: ({ write }) => write("src/lazy.js", 'export default () => console.log("EDITED_MARK");'),
  check({ read, list }, assert) {
    assert.deepEqual(list(), ["lazy.js", "main.js"]);
    assert.match(read("main.js"), /MAIN_MARK/);
    assert.match(read("lazy.js"), /EDITED_MARK/);
  },
};
