// A project with webpack and this package installed, and the command run in it as a process.
const { spawn } = require("child_process");
const fs = require("fs");
const path = require("path");
const { createProject } = require("../support/project");

const ROOT = path.join(__dirname, "../..");
const BIN = path.join(ROOT, require("../../package.json").bin["webpack-plugin-bridge"]);

const installed = (name) => fs.realpathSync(path.join(ROOT, "node_modules", name));

function link(project, name, target = installed(name)) {
  fs.mkdirSync(project.path("node_modules"), { recursive: true });
  fs.rmSync(project.path(`node_modules/${name}`), { force: true });
  fs.symlinkSync(target, project.path(`node_modules/${name}`), "junction");
}

function doctorProject(host, files) {
  const project = createProject(host, { "package.json": '{ "name": "site" }', ...files });
  link(project, "webpack", installed(host.package));
  link(project, "webpack-plugin-bridge", ROOT);
  return project;
}

/** Returns the process, whose `ended` resolves to `{ code, signal, stdout, stderr }`. */
function start(project, command, args, env = {}) {
  const child = spawn(command, args, {
    cwd: project.dir,
    stdio: ["ignore", "pipe", "pipe"],
    env: { ...process.env, NO_COLOR: "", FORCE_COLOR: "", NODE_ENV: "", ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output)) child[name].on("data", (chunk) => (output[name] += chunk));
  child.ended = new Promise((resolve) => child.on("close", (code, signal) => resolve({ code, signal, ...output })));
  return child;
}

const runBin = (project, args, env) => start(project, process.execPath, [BIN, ...args], env).ended;

/** Resolves to the JSON report, with `code`, `statuses` by name, and `of(name)` for one entry. */
async function examine(project, args = [], env = {}) {
  const { code, stdout } = await runBin(project, ["doctor", "--json", ...args], env);
  const report = JSON.parse(stdout);
  const entries = [...(report.plugins ?? []), ...(report.others ?? [])];
  const statuses = report.error ?? Object.fromEntries(entries.map(({ name, status }) => [name, status]));
  return { ...report, code, statuses, of: (name) => entries.find((entry) => entry.name === name) };
}

/** The files of a package that exports one plugin class. `apply` is on line 3 of its index.js. */
const pluginPackage = (name, className, apply, preamble = "") => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: "1.2.3" }),
  [`node_modules/${name}/index.js`]: `${preamble}\nmodule.exports = class ${className} {\n  apply(compiler) { ${apply} }\n};\n`,
});

/** A project whose config has one plugin for each `{ ClassName: "body of apply" }`, each from its own package. */
function projectWith(host, plugins, { options = "", files = {} } = {}) {
  const names = Object.keys(plugins);
  const packages = names.map((name) => pluginPackage(name.toLowerCase(), name, ...[plugins[name]].flat()));
  const config = [
    ...names.map((name) => `const ${name} = require("${name.toLowerCase()}");`),
    `module.exports = { mode: "none", plugins: [${names.map((name) => `new ${name}()`)}],`,
    `${options} };`,
  ];
  return doctorProject(host, Object.assign({ "webpack.config.js": config.join("\n") }, ...packages, files));
}

const ASSET = "{ source: () => 'text', size: () => 4 }";
const APPLY = {
  modern: `compiler.hooks.done.tap("x", () => {});`,
  oldEvents: `compiler.plugin("done", () => {});`,
  lateWrite: (name) => `compiler.hooks.emit.tap("x", (compilation) => { compilation.assets["${name}"] = ${ASSET}; });`,
  onCompilation: (body) => `compiler.hooks.thisCompilation.tap("x", (compilation) => { ${body} });`,
  atEmit: (body) => `compiler.hooks.emit.tapAsync("x", (compilation, callback) => { ${body} });`,
};

module.exports = {
  APPLY,
  ASSET,
  BIN,
  doctorProject,
  examine,
  installed,
  link,
  pluginPackage,
  projectWith,
  ROOT,
  runBin,
  start,
};
