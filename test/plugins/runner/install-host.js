// Installs one webpack major and every plugin outside the checkout, so that none can resolve the checkout's packages.
const { createHash } = require("crypto");
const fs = require("fs");
const os = require("os");
const path = require("path");
const { manifestDir } = require("./manifests");
const { npm } = require("./npm");

/** The folder whose node_modules matches the committed lock file. It is shared between runs: treat it as read-only. */
function installHost(major) {
  const lock = fs.readFileSync(path.join(manifestDir(major), "package-lock.json"));
  const hash = createHash("sha256").update(lock).digest("hex").slice(0, 12);
  // webpack reports real paths, and the temporary folder can be a symlink.
  const home = path.join(fs.realpathSync(os.tmpdir()), "plugin-bridge-hosts");
  const dir = path.join(home, `webpack${major}-${hash}`);
  if (fs.existsSync(dir)) return dir;

  console.error(`Installing webpack ${major} and the plugins in ${dir}`);
  fs.mkdirSync(home, { recursive: true });
  // The folder gets its real name only when complete, so an interrupted install is never reused.
  const unfinished = fs.mkdtempSync(`${dir}.unfinished-`);
  try {
    fs.copyFileSync(path.join(manifestDir(major), "package.json"), path.join(unfinished, "package.json"));
    fs.writeFileSync(path.join(unfinished, "package-lock.json"), lock);
    npm(unfinished, "ci", "--prefer-offline");
    fs.renameSync(unfinished, dir);
  } catch (error) {
    const anotherRunFinishedFirst = fs.existsSync(dir);
    if (!anotherRunFinishedFirst) throw error;
  } finally {
    fs.rmSync(unfinished, { recursive: true, force: true });
  }
  return dir;
}

module.exports = { installHost };
