// Where programs are looked for, and where the ones that a machine lacks are put.
const fs = require("fs");
const path = require("path");

const HOME = path.join(__dirname, "../../.programs");
const LAUNCHERS = path.join(HOME, "bin");
const EXTENSIONS = process.platform === "win32" ? [".exe", ".bat", ""] : [""];

const searchPath = () => (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);

/** Lets child processes find what was installed here. The machine's own programs come first. */
function extendPath() {
  if (!searchPath().includes(LAUNCHERS)) process.env.PATH = [...searchPath(), LAUNCHERS].join(path.delimiter);
}

function isExecutable(file) {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The first of some commands or absolute paths that exists. */
function which(...names) {
  const candidates = (name) => (path.isAbsolute(name) ? [name] : searchPath().map((folder) => path.join(folder, name)));
  return names
    .flatMap(candidates)
    .flatMap((file) => EXTENSIONS.map((extension) => file + extension))
    .find(isExecutable);
}

module.exports = { extendPath, HOME, LAUNCHERS, which };
