// The app's three sets of packages, installed once in the system's temporary folder.
const { createHash } = require("crypto");
const fs = require("fs");
const os = require("os");
const path = require("path");
const { npm } = require("../../test/plugins/runner/npm");
const { version } = require("webpack/package.json");

const SHARED = { "lodash-es": "4.17.21", "@babel/core": "7.24.0", "@babel/preset-env": "7.24.0" };
const on = (webpack, more) => ({ dependencies: { ...SHARED, webpack, ...more }, overrides: { webpack } });

const MANIFESTS = {
  on4: on("4.47.0", { "@symfony/webpack-encore": "0.33.0" }),
  run: on(version, { "@symfony/webpack-encore": "0.33.0", "node-libs-browser": "2.2.1" }),
  ported: on(version, { "@symfony/webpack-encore": "1.8.2" }),
};

function install(name) {
  const manifest = JSON.stringify({ private: true, browserslist: ["ie 11"], ...MANIFESTS[name] });
  const key = createHash("sha256").update(manifest).digest("hex").slice(0, 8);
  const dir = path.join(fs.realpathSync(os.tmpdir()), "bridge-bench-project", `${name}-${key}`);
  if (!fs.existsSync(path.join(dir, "package-lock.json"))) {
    fs.mkdirSync(dir, { recursive: true });
    fs.writeFileSync(path.join(dir, "package.json"), manifest);
    npm(dir, "install", "--prefer-offline");
  }
  return dir;
}

module.exports = { install };
