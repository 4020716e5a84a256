// Each project is installed twice outside the checkout: as it was in its day, and moved to webpack 5.
const { createHash } = require("crypto");
const fs = require("fs");
const os = require("os");
const path = require("path");
const spawn = require("cross-spawn");
const { version: WEBPACK_5 } = require("webpack/package.json");

const FLAGS = "--ignore-scripts --legacy-peer-deps --no-audit --no-fund --prefer-offline --loglevel=error".split(" ");
const INSTALLED = ["node_modules", "package-lock.json"];
const COMMON = path.join(__dirname, "../common");

function manifestOf({ manifest }, major) {
  if (major === 4) return manifest;
  const devDependencies = { ...manifest.devDependencies, webpack: WEBPACK_5, "node-libs-browser": "2.2.1" };
  return { ...manifest, devDependencies, overrides: { webpack: WEBPACK_5 } };
}

/** Installs once, and keeps the folder for later runs. */
function install(project, major) {
  const manifest = manifestOf(project, major);
  const key = JSON.stringify([project.asOf, manifest.dependencies, manifest.devDependencies]);
  const name = `${project.name}-on${major}-${createHash("sha256").update(key).digest("hex").slice(0, 8)}`;
  const dir = path.join(fs.realpathSync(os.tmpdir()), "plugin-bridge-projects", name);
  const marker = path.join(dir, "node_modules/.complete");
  if (fs.existsSync(marker)) return dir;

  fs.rmSync(dir, { recursive: true, force: true });
  fs.mkdirSync(dir, { recursive: true });
  fs.writeFileSync(path.join(dir, "package.json"), JSON.stringify(manifest));
  if (major === 5) {
    const original = install(project, 4);
    linkTree(path.join(original, "node_modules"), path.join(dir, "node_modules"));
    fs.copyFileSync(path.join(original, "package-lock.json"), path.join(dir, "package-lock.json"));
  }
  // The date pins the whole tree, as a lock file would. `npm run` passes its own prefix down.
  const args = ["install", ...FLAGS, "--prefix", dir, ...(major === 4 ? ["--before", project.asOf] : [])];
  const { status, stderr } = spawn.sync("npm", args, { cwd: dir, encoding: "utf8" });
  if (status !== 0) throw new Error(`npm could not install ${name}:\n${stderr}`);
  fs.writeFileSync(marker, "");
  return dir;
}

/** npm replaces a package's folder as a whole, so the two trees can share their files. */
function linkTree(from, to) {
  fs.mkdirSync(to);
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [from, to].map((folder) => path.join(folder, entry.name));
    if ([".cache", ".complete"].includes(entry.name)) continue;
    if (entry.isDirectory()) linkTree(source, target);
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    // npm edits its own list in place, and Angular's compiler the packages' manifests.
    else if (/package(-lock)?\.json$/.test(entry.name)) fs.copyFileSync(source, target);
    else fs.linkSync(source, target);
  }
}

/** The project's folder, with fresh sources and nothing left of an earlier build. */
exports.checkOut = (project, major) => {
  const dir = install(project, major);
  const stale = [...fs.readdirSync(dir).filter((name) => !INSTALLED.includes(name)), "node_modules/.cache"];
  for (const name of stale) fs.rmSync(path.join(dir, name), { recursive: true, force: true });
  fs.cpSync(COMMON, path.join(dir, project.common), { recursive: true });
  if (project.base) fs.cpSync(path.join(__dirname, "..", project.base), dir, { recursive: true });
  fs.cpSync(project.folder, dir, { recursive: true, filter: (file) => path.basename(file) !== "case.js" });
  fs.writeFileSync(path.join(dir, "package.json"), JSON.stringify(manifestOf(project, major), null, 2));
  return dir;
};
