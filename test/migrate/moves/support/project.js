// A user's project, and migrate as they would run it there.
const spawn = require("cross-spawn");
const fs = require("fs");
const path = require("path");
const { setTimeout: sleep } = require("timers/promises");
const { usersEnvironment } = require("../../../package/support/run");
const { changedBetween, folderWith, stateOf, writeFiles } = require("../../support/folder");

const HOME = process.env.MIGRATE_TEST_HOME;
const BRIDGE = `file:${path.join(HOME, "bridge.tgz")}`;
const TOOLCHAIN = `file:${path.join(HOME, "toolchain-1.0.0.tgz")}`;
const CHECKOUT_BIN = path.join(__dirname, "../../../../dist/src/cli/bin.js");

/** `plugins` and `options` are source text. */
const configWith = (plugins = "", options = "") => `
  const fs = require("fs");
  const webpack = require("webpack");
  const isOn5 = webpack.version.startsWith("5.");
  const onDone = (handler) => ({ apply: (compiler) => compiler.hooks.done.tap("test", handler) });
  module.exports = { mode: "production", plugins: [new (require("html-webpack-plugin"))(), ${plugins}], ${options} };`;

class Project {
  /** @param manager The name under which set-up.js has installed it. Without one, it is the machine's npm. */
  constructor(files, manager) {
    this.dir = folderWith(files);
    const env = usersEnvironment();
    const managers = manager ? path.join(HOME, manager, "node_modules/.bin") + path.delimiter : "";
    this.env = {
      ...env,
      PATH: managers + env.PATH,
      npm_config_ignore_scripts: "true",
      npm_config_prefer_offline: "true",
      YARN_ENABLE_TELEMETRY: "0",
      YARN_ENABLE_SCRIPTS: "0",
      YARN_IGNORE_SCRIPTS: manager === "yarn" ? "true" : undefined,
    };
  }

  path = (name) => path.join(this.dir, name);
  has = (name) => fs.existsSync(this.path(name));
  read = (name) => fs.readFileSync(this.path(name), "utf8");
  json = (name = "package.json") => JSON.parse(this.read(name));
  write = (files) => writeFiles(this.dir, files);

  /** Returns a function that lists what has changed since. */
  remember() {
    const before = stateOf(this.dir);
    return () => changedBetween(before, stateOf(this.dir));
  }

  /** `ended` resolves to `{ code, stdout, stderr }`. */
  start([program, ...args], { cwd = ".", env } = {}) {
    const child = spawn(program, args, {
      cwd: this.path(cwd),
      env: { ...this.env, ...env },
      stdio: ["ignore", "pipe", "pipe"],
    });
    const printed = { stdout: "", stderr: "" };
    for (const name of Object.keys(printed))
      child[name].setEncoding("utf8").on("data", (text) => (printed[name] += text));
    const ended = new Promise((resolve, reject) =>
      child.on("error", reject).on("close", (code) => resolve({ code, ...printed })),
    );
    return { child, ended };
  }

  /** Resolves to what it printed, and fails the test on another exit code. */
  async run(command, { code = 0, ...options } = {}) {
    const result = await this.start(command, options).ended;
    if (result.code !== code)
      throw new Error(`${command.join(" ")} exited with ${result.code}:\n${result.stderr}${result.stdout}`);
    return result;
  }

  get bin() {
    const own = this.path("node_modules/webpack-plugin-bridge/dist/src/cli/bin.js");
    return [process.execPath, fs.existsSync(own) ? own : CHECKOUT_BIN];
  }

  migrate(args = [], options) {
    return this.run([...this.bin, "migrate", ...args], options);
  }

  /** Starts migrate, and resolves once the file is there. */
  async migrateUntil(name) {
    const running = this.start([...this.bin, "migrate"]);
    let result;
    void running.ended.then((each) => (result = each));
    while (!this.has(name)) {
      if (result) throw new Error(`migrate ended before ${name} appeared:\n${result.stderr}${result.stdout}`);
      await sleep(20);
    }
    return running;
  }

  /** The versions of all copies in node_modules. */
  webpacks() {
    const files = Object.keys(stateOf(this.dir)).filter((name) => name.endsWith("node_modules/webpack/package.json"));
    return files.map((name) => this.json(name).version);
  }
}

/** A site on webpack 4, installed with npm. `manifest` is laid over its package.json. */
function npmProject(manifest = {}, files = {}) {
  const project = new Project({});
  fs.cpSync(path.join(HOME, "template"), project.dir, { recursive: true, verbatimSymlinks: true });
  // npm has made the tarball's path relative.
  fs.rmSync(project.path("node_modules/.package-lock.json"));
  project.write({ "package-lock.json": project.read("package-lock.json").replaceAll("file:../bridge.tgz", BRIDGE) });
  const own = project.json();
  own.devDependencies["webpack-plugin-bridge"] = BRIDGE;
  project.write({
    "package.json": { ...own, scripts: { build: "webpack" }, ...manifest },
    "webpack.config.js": configWith(),
    "src/index.js": 'document.body.append("Hello");',
    ...files,
  });
  return project;
}

module.exports = { BRIDGE, configWith, npmProject, Project, TOOLCHAIN };
