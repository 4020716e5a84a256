const zlib = require("zlib");

// Reads a zip through its central directory into { name: text }.
function unzip(zip) {
  const files = {};
  const end = zip.lastIndexOf("PK\x05\x06");
  let at = zip.readUInt32LE(end + 16);
  for (let left = zip.readUInt16LE(end + 10); left > 0; left--) {
    const [nameSize, extraSize, commentSize] = [28, 30, 32].map((field) => zip.readUInt16LE(at + field));
    const local = zip.readUInt32LE(at + 42);
    const start = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
    const data = zip.subarray(start, start + zip.readUInt32LE(at + 20));
    const deflated = zip.readUInt16LE(at + 10) === 8;
    files[zip.toString("utf8", at + 46, at + 46 + nameSize)] = String(deflated ? zlib.inflateRawSync(data) : data);
    at += 46 + nameSize + extraSize + commentSize;
  }
  return files;
}

module.exports = {
  install: { "webpack-archive-plugin": "3.0.0" },
  latest: true,
  uses: "compiler.plugin after-emit; asset.existsAt",
  plugin: ({ require }) => new (require("webpack-archive-plugin"))(),
  settleMs: 2000,
  check({ read }, assert) {
    const emitted = { "lazy.js": read("lazy.js"), "main.js": read("main.js") };
    assert.deepEqual(unzip(read("../dist.zip", null)), emitted);
    const tar = String(zlib.gunzipSync(read("../dist.tar.gz", null)));
    for (const [name, text] of Object.entries(emitted))
      assert.ok(tar.includes(name + "\0") && tar.includes(text), name);
  },
};
