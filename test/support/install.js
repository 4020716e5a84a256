// Installs packages outside the checkout, where they cannot resolve its own, and keeps them for later runs.
const { createHash } = require("crypto");
const fs = require("fs");
const os = require("os");
const path = require("path");

/** The folder that `install` has filled for this `identity`. It is shared between runs: treat it as read-only. */
exports.installOnce = (name, identity, install) => {
  const hash = createHash("sha256").update(identity).digest("hex").slice(0, 12);
  // webpack reports real paths, and the temporary folder can be a symlink.
  const dir = path.join(fs.realpathSync(os.tmpdir()), `${name}-${hash}`);
  if (fs.existsSync(dir)) return dir;

  fs.mkdirSync(path.dirname(dir), { recursive: true });
  // The folder gets its real name only when complete, so an interrupted install is never reused.
  const unfinished = fs.mkdtempSync(`${dir}.unfinished-`);
  try {
    install(unfinished);
    fs.renameSync(unfinished, dir);
  } catch (error) {
    const anotherRunFinishedFirst = fs.existsSync(dir);
    if (!anotherRunFinishedFirst) throw error;
  } finally {
    fs.rmSync(unfinished, { recursive: true, force: true });
  }
  return dir;
};
