// Packs dist/ as it stands. `npm pack` in the checkout would build it anew, under whoever is using it.
const spawn = require("cross-spawn");
const fs = require("fs");
const path = require("path");
const manifest = require("../package.json");

/** Returns the path of the tarball, which is in `folder`. */
exports.packBuilt = (folder) => {
  const copy = fs.mkdtempSync(path.join(folder, "package-"));
  fs.cpSync(path.join(__dirname, "../dist"), path.join(copy, "dist"), { recursive: true });
  fs.writeFileSync(path.join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }, null, 2));
  const { status, stdout, stderr } = spawn.sync("npm", ["pack", "--loglevel=error", copy], {
    cwd: folder,
    encoding: "utf8",
  });
  fs.rmSync(copy, { recursive: true });
  if (status !== 0) throw new Error(`npm pack failed: ${stderr}`);
  return path.join(folder, stdout.trim().split("\n").pop());
};
