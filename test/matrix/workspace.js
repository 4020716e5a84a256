// A copy of the built checkout whose node_modules is made of links: to a row's packages, and otherwise to our own.
const fs = require("fs");
const os = require("os");
const path = require("path");
const { npm } = require("../plugins/runner/npm");
const { installOnce } = require("../support/install");

const CHECKOUT = path.join(__dirname, "../..");
/** Node resolves from a file's real path, so whatever must find the row's packages is copied. */
const COPIED = ["dist", "test", "examples", "package.json", "jest.config.js"];
const LINKED = ["bench", "docs", "scripts", "README.md"];

/** The date pins the whole tree, as a lock file would. */
const installAsOf = (date, packages) =>
  installOnce(`plugin-bridge-versions/${date}`, JSON.stringify([date, packages]), (dir) => {
    fs.writeFileSync(path.join(dir, "package.json"), '{ "private": true }');
    npm(dir, "install", "--prefer-offline", "--before", date, ...packages);
  });

function packagesIn(folder) {
  const inScope = (scope) => fs.readdirSync(path.join(folder, scope)).map((name) => `${scope}/${name}`);
  return fs
    .readdirSync(folder)
    .filter((name) => !name.startsWith("."))
    .flatMap((name) => (name.startsWith("@") ? inScope(name) : [name]));
}

/** By the name that the tests use, the folder of each package. */
function packageFolders({ date, packages = {} }) {
  const own = path.join(CHECKOUT, "node_modules");
  const folders = new Map(packagesIn(own).map((name) => [name, path.join(own, name)]));
  for (const [alias, spec] of Object.entries(packages)) {
    const name = spec.slice(0, spec.lastIndexOf("@"));
    folders.set(alias, path.join(installAsOf(date, Object.values(packages)), "node_modules", name));
  }
  return folders;
}

function link(target, file) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.symlinkSync(target, file, "junction");
}

/** Node 14 cannot parse `??=` and its kin. */
function lowerSyntax(folder) {
  const ts = require("typescript");
  for (const name of fs.readdirSync(folder, { recursive: true }).filter((each) => each.endsWith(".js"))) {
    const file = path.join(folder, name);
    const code = fs.readFileSync(file, "utf8");
    if (/(\?\?|\|\||&&)=/.test(code))
      fs.writeFileSync(file, ts.transpile(code, { target: "es2020", module: "preserve" }));
  }
}

/** The caller removes the folder. */
exports.createWorkspace = (row) => {
  const folders = packageFolders(row);
  const dir = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "bridge-matrix-"));
  for (const name of COPIED) fs.cpSync(path.join(CHECKOUT, name), path.join(dir, name), { recursive: true });
  if (row.node === 14) lowerSyntax(path.join(dir, "test"));
  for (const name of LINKED) link(path.join(CHECKOUT, name), path.join(dir, name));
  for (const [name, folder] of folders) link(folder, path.join(dir, "node_modules", name));
  return dir;
};
