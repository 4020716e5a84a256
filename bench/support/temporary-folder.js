const fs = require("fs");
const os = require("os");
const path = require("path");

async function inTemporaryFolder(work) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "bridge-bench-")));
  try {
    return await work(dir);
  } finally {
    fs.rmSync(dir, { recursive: true, force: true });
  }
}

module.exports = { inTemporaryFolder };
