// Installs one webpack major and every plugin outside the checkout, so that none can resolve the checkout's packages.
const fs = require("fs");
const path = require("path");
const { installOnce } = require("../../support/install");
const { manifestDir } = require("./manifests");
const { npm } = require("./npm");

/** The folder whose node_modules matches the committed lock file. It is shared between runs: treat it as read-only. */
function installHost(major) {
  const lock = fs.readFileSync(path.join(manifestDir(major), "package-lock.json"));
  return installOnce(`plugin-bridge-hosts/webpack${major}`, lock, (dir) => {
    console.error(`Installing webpack ${major} and the plugins in ${path.dirname(dir)}`);
    fs.copyFileSync(path.join(manifestDir(major), "package.json"), path.join(dir, "package.json"));
    fs.writeFileSync(path.join(dir, "package-lock.json"), lock);
    npm(dir, "ci", "--prefer-offline");
  });
}

module.exports = { installHost };
