// Finds a program that tests need, and installs it into .programs/ when the machine has none.
const fs = require("fs");
const path = require("path");
const PROGRAMS = require("./list");
const { extendPath, HOME, LAUNCHERS, which } = require("./path");
const { run } = require("./run");

const SOURCES = [require("./debian"), require("./conda-forge")];

const quote = (text) => `'${text.replace(/'/g, "'\\''")}'`;

/** A script that starts an installed program. Its paths are relative, so that the checkout can be moved. */
function launcherText({ executable, variables }) {
  const locate = (file) => `"\${0%/*}"/${quote(path.relative(LAUNCHERS, file))}`;
  const exported = Object.entries(variables)
    .filter(([, files]) => files.length > 0)
    .map(([name, files]) => `export ${name}=${files.map(locate).join(":")}\n`);
  return `#!/bin/sh\n${exported.join("")}exec ${locate(executable)} "$@"\n`;
}

/** The launcher appears last, and at once, so neither a second process nor a later run meets half a program. */
function installFrom(source, name) {
  fs.mkdirSync(LAUNCHERS, { recursive: true });
  const folder = path.join(HOME, `${name}-${Date.now().toString(36)}-${process.pid}`);
  const draft = path.join(LAUNCHERS, `.${path.basename(folder)}`);
  try {
    fs.writeFileSync(draft, launcherText(source.install(PROGRAMS[name], folder)), { mode: 0o755 });
    run(draft, ["--version"]);
    fs.renameSync(draft, path.join(LAUNCHERS, name));
  } catch (error) {
    for (const each of [folder, draft]) fs.rmSync(each, { recursive: true, force: true });
    throw error;
  }
  return path.join(LAUNCHERS, name);
}

function install(name) {
  const program = PROGRAMS[name];
  const reasons = [];
  for (const source of SOURCES.filter((each) => each.isAvailable(program))) {
    process.stderr.write(`Installing ${program.title} into .programs/, once.\n`);
    try {
      return installFrom(source, name);
    } catch (error) {
      reasons.push(error.message);
    }
  }
  const why = reasons.length > 0 ? ` (${reasons.join("; ")})` : "";
  const setting = program.variable ? `, or set ${program.variable} to its path` : "";
  throw new Error(
    `Some tests need ${program.title}, which could not be set up here${why}: ${program.advice}${setting}.`,
  );
}

/** The path of a program of list.js. If there is none to be had, the error says in one line what to install. */
function provide(name) {
  const { variable, commands } = PROGRAMS[name];
  extendPath();
  const chosen = variable && process.env[variable];
  if (!chosen) return which(...commands, path.join(LAUNCHERS, name)) ?? install(name);
  const found = which(chosen, path.resolve(chosen));
  if (!found) throw new Error(`${variable} is set to ${chosen}, which is not a program. Correct it, or unset it.`);
  return found;
}

module.exports = { extendPath, provide };
