// A throwaway project on disk, built by a real compiler.
const fs = require("fs");
const os = require("os");
const path = require("path");
const { setTimeout: sleep } = require("timers/promises");
const { takeDeprecations } = require("./deprecations");
const { Watcher } = require("./watcher");

const NODE_MODULES = path.join(__dirname, "../../node_modules");
const DEFAULT_FILES = { "src/index.js": 'console.log("hello");\n' };

const projects = [];
afterEach(async () => {
  for (const project of projects.splice(0)) await project.dispose();
});

class Project {
  #watchers = [];
  #compilers = [];

  constructor(host, files) {
    this.host = host;
    this.dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "bridge-test-")));
    for (const [name, content] of Object.entries({ ...DEFAULT_FILES, ...files })) this.write(name, content);
  }

  path(name) {
    return path.resolve(this.dir, name);
  }

  write(name, content) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content);
  }

  remove(name) {
    fs.rmSync(this.path(name), { recursive: true });
  }

  /** An output file as text, or as bytes with `null`. */
  output(name, encoding = "utf8") {
    return fs.readFileSync(this.path(`dist/${name}`), encoding);
  }

  outputs() {
    if (!fs.existsSync(this.path("dist"))) return [];
    const names = fs.readdirSync(this.path("dist"), { recursive: true });
    return names.filter((name) => fs.statSync(this.path(`dist/${name}`)).isFile()).sort();
  }

  /** The given config over defaults. webpack 3 has no `mode` and no `optimization`. */
  config({ mode = "none", optimization, output, ...rest } = {}) {
    return {
      context: this.dir,
      entry: { main: "./src/index.js" },
      output: { path: this.path("dist"), filename: "[name].js", ...output },
      resolveLoader: { modules: [NODE_MODULES] },
      ...(this.host.id !== "webpack3" && { mode, ...(optimization && { optimization }) }),
      ...rest,
    };
  }

  compiler(config) {
    takeDeprecations();
    const compiler = this.host.webpack(
      Array.isArray(config) ? config.map((each) => this.config(each)) : this.config(config),
    );
    this.#compilers.push(...(compiler.compilers ?? [compiler]));
    return compiler;
  }

  /** Resolves to `{ fatal, stats, errors, warnings, deprecations }`, however the build ends. */
  async attempt(configOrCompiler) {
    const compiler = configOrCompiler?.run ? configOrCompiler : this.compiler(configOrCompiler);
    const result = await new Promise((resolve) => compiler.run((fatal, stats) => resolve(describeBuild(fatal, stats))));
    if (compiler.close) await new Promise((resolve) => compiler.close(resolve));
    return result;
  }

  /** Like `attempt`, and fails the test on an error or a deprecation. */
  async build(configOrCompiler) {
    return expectClean(await this.attempt(configOrCompiler));
  }

  /** Resolves to a Watcher once the first build is over. */
  async watch(configOrCompiler) {
    // A watcher takes files from the last few seconds for changed ones.
    fs.mkdirSync(this.path("dist"), { recursive: true });
    const past = new Date(Date.now() - 60_000);
    for (const name of ["", ...fs.readdirSync(this.dir, { recursive: true })])
      fs.utimesSync(this.path(name), past, past);
    // It goes by a folder's birth time, which cannot be set back.
    await sleep(150);
    const compiler = configOrCompiler?.run ? configOrCompiler : this.compiler(configOrCompiler);
    const watcher = new Watcher(compiler, describeBuild);
    this.#watchers.push(watcher);
    await watcher.until(() => watcher.builds.length > 0);
    return watcher;
  }

  async dispose() {
    for (const watcher of this.#watchers) await watcher.close();
    // The file cache of webpack 3 and 4 runs a timer, which would keep the worker alive.
    for (const compiler of this.#compilers.splice(0)) compiler.inputFileSystem?.purge?.();
    fs.rmSync(this.dir, { recursive: true, force: true, maxRetries: 3 });
  }
}

function describeBuild(fatal, stats) {
  const messages = (compilation, kind) => [
    ...[...compilation[kind]].map((problem) => problem.message ?? String(problem)),
    ...compilation.children.flatMap((child) => messages(child, kind)),
  ];
  const compilations = stats ? (stats.stats ?? [stats]).map(({ compilation }) => compilation) : [];
  return {
    fatal: fatal ?? undefined,
    stats,
    errors: compilations.flatMap((compilation) => messages(compilation, "errors")),
    warnings: compilations.flatMap((compilation) => messages(compilation, "warnings")),
    deprecations: takeDeprecations(),
  };
}

function expectClean(result) {
  if (result.fatal) throw result.fatal;
  expect({ errors: result.errors, deprecations: result.deprecations }).toEqual({ errors: [], deprecations: [] });
  return result;
}

function createProject(host, files) {
  const project = new Project(host, files);
  projects.push(project);
  return project;
}

module.exports = { createProject, expectClean };
