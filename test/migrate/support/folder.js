const { createHash } = require("crypto");
const fs = require("fs");
const os = require("os");
const path = require("path");

const folders = [];
afterAll(() => {
  for (const folder of folders.splice(0)) fs.rmSync(folder, { recursive: true, force: true });
}, 120_000);

/** An object is written as JSON. */
function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(
      path.join(folder, name),
      typeof content === "string" ? content : `${JSON.stringify(content, null, 2)}\n`,
    );
  }
  return folder;
}

function folderWith(files = {}) {
  folders.push(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "bridge-migrate-"))));
  return writeFiles(folders.at(-1), files);
}

/** Every file, link and folder, with its mode and contents, apart from migrate's own folder. */
function stateOf(folder, inner = "", state = {}) {
  for (const entry of fs.readdirSync(path.join(folder, inner))) {
    if (entry === ".webpack-plugin-bridge") continue;
    const name = path.posix.join(inner, entry);
    const file = path.join(folder, name);
    const stats = fs.lstatSync(file);
    const content = stats.isSymbolicLink() ? fs.readlinkSync(file) : stats.isFile() ? fs.readFileSync(file) : "";
    state[name] = `${stats.mode.toString(8)} ${createHash("sha1").update(content).digest("hex")}`;
    if (stats.isDirectory()) stateOf(folder, name, state);
  }
  return state;
}

/** The names whose state is not the same in both. */
const changedBetween = (before, after) =>
  Object.keys({ ...before, ...after })
    .filter((name) => before[name] !== after[name])
    .sort();

module.exports = { changedBetween, folderWith, stateOf, writeFiles };
