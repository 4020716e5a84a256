// Real webpack-cli in a process of its own, on the given host.
const { spawn } = require("child_process");
const { setTimeout: sleep } = require("timers/promises");
const { folderOf } = require("./hosts");

const PATIENCE_MS = 45_000;
const TOOLS = {
  webpack4: { cli: "webpack-cli4", server: "webpack-dev-server4" },
  webpack5: { cli: "webpack-cli", server: "webpack-dev-server" },
};

const runs = [];
afterEach(async () => {
  for (const run of runs.splice(0)) await run.stop("SIGKILL");
});

class CliRun {
  /** Both streams, as far as they have come. */
  output = "";

  constructor(host, cwd, args, env) {
    // The newest tools need a recent webpack 5.
    const { cli, server } = host.satisfies(">=5.75") ? TOOLS.webpack5 : TOOLS.webpack4;
    const [html] = host.htmlPlugins;
    const names = { webpack: host.package, "webpack-dev-server": server, "html-webpack-plugin": html };
    const aliases = Object.entries(names).map(([name, alias]) => [name, folderOf(alias)]);
    this.child = spawn(process.execPath, ["-e", `(${launch})()`, require.resolve(`${cli}/bin/cli.js`), ...args], {
      cwd,
      stdio: ["ignore", "pipe", "pipe"],
      env: {
        ...process.env,
        NO_COLOR: "1",
        FORCE_COLOR: "0",
        WEBPACK_CLI_SKIP_IMPORT_LOCAL: "1",
        TEST_ALIASES: JSON.stringify(aliases),
        TEST_ROOT: require.resolve("../../package.json"),
        ...env,
      },
    });
    for (const stream of [this.child.stdout, this.child.stderr]) stream.on("data", (chunk) => (this.output += chunk));
    /** Resolves to `{ code, signal, output }`. */
    this.ended = new Promise((resolve) => {
      this.child.on("close", (code, signal) => resolve({ code, signal, output: this.output }));
    });
  }

  /** Resolves to the match, once the output has one. */
  async printed(pattern) {
    for (const deadline = Date.now() + PATIENCE_MS; !pattern.test(this.output); await sleep(20)) {
      if (Date.now() > deadline) throw new Error(`Still waiting for ${pattern} in:\n${this.output}`);
    }
    return pattern.exec(this.output);
  }

  stop(signal) {
    this.child.kill(signal);
    return this.ended;
  }
}

/** Runs in the child. Packages resolve as in a project that has this package and one webpack installed. */
function launch() {
  const Module = require("module");
  const aliases = new Map(JSON.parse(process.env.TEST_ALIASES));
  const root = new Module(process.env.TEST_ROOT);
  root.filename = process.env.TEST_ROOT;
  root.paths = Module._nodeModulePaths(require("path").dirname(root.filename));
  const resolve = Module._resolveFilename;
  Module._resolveFilename = function (request, parent, ...rest) {
    const aliased = request.replace(/^[\w-]+(?=\/|$)/, (name) => aliases.get(name) ?? name);
    try {
      return resolve.call(this, aliased, parent, ...rest);
    } catch (error) {
      if (request.startsWith(".")) throw error;
      return resolve.call(this, aliased, root, ...rest);
    }
  };
  // The CLI's argument parser counts differently under `node -e`.
  process.execArgv = [];
  require(process.argv[1]);
}

/** Starts webpack-cli in a folder. It is stopped after the test. */
exports.startCli = (host, cwd, args = [], env = {}) => {
  const run = new CliRun(host, cwd, args, env);
  runs.push(run);
  return run;
};

/** Resolves to `{ code, signal, output }`. */
exports.runCli = (...args) => exports.startCli(...args).ended;
