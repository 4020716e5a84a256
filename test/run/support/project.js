// A project with its own node_modules, and the command line run in it.
const { spawn } = require("child_process");
const fs = require("fs");
const path = require("path");
const { createProject } = require("../../support/project");

const BIN = require.resolve("../../../dist/src/cli/bin");
const folderOf = (name) => path.dirname(require.resolve(`${name}/package.json`));

/** `packages` maps a name in the project to one that this checkout has installed. */
function projectWith(files, packages = { webpack: "webpack" }) {
  const project = createProject({}, { "package.json": "{}", ...files });
  for (const [name, installed] of Object.entries(packages)) {
    fs.mkdirSync(path.dirname(project.path(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(folderOf(installed), project.path(`node_modules/${name}`));
  }
  return project;
}

/** The process has `ended`, which resolves to `{ code, signal, stdout, stderr }`. */
function start(project, args, { env, input = "", bin = BIN } = {}) {
  const child = spawn(process.execPath, [bin, ...args], { cwd: project.dir, env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (output[name] += chunk));
  child.stdin.end(input);
  child.ended = new Promise((resolve) => child.on("close", (code, signal) => resolve({ code, signal, ...output })));
  return child;
}

const run = (project, args, options) => start(project, ["run", ...args], options).ended;

/** A script that builds with `config`, which is source text, and prints the errors. */
const buildScript = (config, then = "") => `const webpack = require("webpack");
  webpack({ mode: "none", ...${config} }, (error, stats) => {
    if (error) throw error;
    for (const problem of stats.toJson().errors) console.log(problem.message ?? problem);
    ${then}
  });`;

module.exports = { buildScript, folderOf, projectWith, run, start };
