// Folders outside the checkout, so that nothing resolves to its node_modules.
const fs = require("fs");
const os = require("os");
const path = require("path");
const { run } = require("./run");

const CHECKOUT = path.join(__dirname, "../../..");

const folders = [];
afterAll(() => {
  for (const folder of folders.splice(0)) fs.rmSync(folder, { recursive: true, force: true });
}, 120_000);

function emptyFolder() {
  folders.push(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "bridge-package-"))));
  return folders.at(-1);
}

/** Copies what a commit of the working tree would hold, which leaves out everything that was built or installed. */
async function copySources(subfolder, target) {
  const source = path.join(CHECKOUT, subfolder);
  const { stdout } = await run(source, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const name of stdout.split("\0")) {
    if (name && fs.existsSync(path.join(source, name))) fs.cpSync(path.join(source, name), path.join(target, name));
  }
  return target;
}

module.exports = { CHECKOUT, copySources, emptyFolder };
