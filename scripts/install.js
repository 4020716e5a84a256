// Installs the dev dependencies when they are absent, so that every README command works on a fresh clone.
const { execSync } = require("child_process");
const fs = require("fs");
const path = require("path");

const root = path.join(__dirname, "..");
const { dependencies, devDependencies } = require("../package.json");
const isInstalled = (name) => fs.existsSync(path.join(root, "node_modules", name, "package.json"));

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  execSync("npm ci --ignore-scripts --loglevel=error", { cwd: root, stdio: "inherit" });
}
