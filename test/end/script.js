// A build script in a process of its own, for what ends a process or listens on it.
const { spawn } = require("child_process");
const fs = require("fs");
const { createProject } = require("../support/project");
const { pause } = require("./support");

/** Holds a lock, and takes a while to give it back. It prints meanwhile, which a closed pipe would punish. */
const UPLOAD = `
  clean_up() { echo "$1" >> signals; echo "cleaning up"; sleep 0.2; echo "still at it"; rm lock; exit 1; }
  trap 'clean_up INT' INT
  trap 'clean_up TERM' TERM
  echo $$ > pid; : > lock; echo uploading >&2
  while :; do sleep 0.1; done
`;

const children = [];
afterEach(() => {
  for (const child of children.splice(0)) child.kill("SIGKILL");
});

exports.until = async (condition) => {
  for (const deadline = Date.now() + 45_000; !condition(); await pause()) {
    if (Date.now() > deadline) throw new Error(`Still waiting for ${condition}`);
  }
};

/** The arguments are source code. `upload(build)` runs the program with the lock; `log(line)` is read by `logged()`. */
exports.startScript = (host, { done, options = "", plugins = "", then = "compiler.run(finish);", files }) => {
  const script = `
    const fs = require("fs");
    const { EndWebpackPlugin } = require(${JSON.stringify(require.resolve("../.."))});
    const webpack = require(${JSON.stringify(require.resolve(host.package))});
    const log = (line) => fs.appendFileSync("log", line + "\\n");
    const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
    const upload = (build) => build.exec("sh", ["upload.sh"]);
    const whenLocked = (then) => (fs.existsSync("lock") ? then() : setTimeout(whenLocked, 20, then));
    const failed = (error) => (log("failed: " + error.message), pause(100).then(() => log("reported")));
    const finish = (error) => error && (process.exitCode = 2);
    const end = new EndWebpackPlugin({ done: ${done}, failed, ${options} });
    const compiler = webpack({ mode: "none", entry: "./src/index.js", plugins: [end, ${plugins}] });
    ${then}
  `;
  const project = createProject(host, { "build.js": script, "upload.sh": UPLOAD, log: "", ...files });
  const child = spawn(process.execPath, ["build.js"], { cwd: project.dir, stdio: ["ignore", "ignore", "pipe"] });
  children.push(child);
  const run = {
    child,
    project,
    printed: "",
    read: (name) => fs.readFileSync(project.path(name), "utf8").trim(),
    has: (name) => fs.existsSync(project.path(name)),
    logged: () => run.read("log").split("\n").filter(Boolean),
    /** Resolves to the exit code or the signal, as soon as the process itself is gone. */
    exited: new Promise((resolve) => child.on("exit", (code, signal) => resolve(code ?? signal))),
    /** The same, once all its output has come. */
    ended: new Promise((resolve) => child.on("close", (code, signal) => resolve(code ?? signal))),
  };
  child.stderr.on("data", (chunk) => (run.printed += chunk));
  return run;
};
