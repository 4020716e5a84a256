const fs = require("fs");
const path = require("path");
const { run } = require("./run");
const { CHECKOUT, copySources, emptyFolder } = require("./workspace");

async function packCopy() {
  // Packing builds anew, and other test files are loading the checkout's dist/.
  const copy = await copySources(".", emptyFolder());
  fs.symlinkSync(path.join(CHECKOUT, "node_modules"), path.join(copy, "node_modules"), "junction");
  const { stdout } = await run(copy, "npm", "pack", "--json", "--ignore-scripts=false");
  const [{ filename, files }] = Object.values(JSON.parse(stdout));
  return { tarball: path.join(copy, filename), files: files.map((file) => file.path), packedFrom: copy };
}

let packed;

/** Resolves to `{ tarball, files, packedFrom }`. It packs only once. */
exports.pack = () => (packed ??= packCopy());
