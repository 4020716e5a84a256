const fs = require("fs");
const { buildScript, projectWith, run } = require("./support/project");

// The loader declares none of what it depends on, as many do not.
const FILES = {
  "src/index.js": 'console.log(require("./a.txt"), require("dep"));',
  "src/a.txt": "source-1",
  "src/b.txt": "",
  "node_modules/dep/package.json": '{ "name": "dep", "version": "1.0.0" }',
  "node_modules/dep/index.js": 'module.exports = "dependency-1";',
  "node_modules/preset/index.js": 'module.exports = "preset-1";',
  "settings.ini": "settings-1",
  "worker.ini": "worker-1",
  "node_modules/word-loader/index.js": `const fs = require("fs");
    module.exports = function (text) {
      console.log("loader ran");
      const fromWorker = require("child_process").execFileSync(process.execPath, ["-p", "require('fs').readFileSync('worker.ini', 'utf8')"]);
      const parts = [text, this.query.word, require("preset"), fs.readFileSync("settings.ini"), fromWorker, process.env.WORD, fs.existsSync("src/.loaderrc")];
      return "module.exports = " + JSON.stringify(parts.join(" "));
    };`,
  "plugin.js": `module.exports = (compiler) => compiler.plugin("emit", (compilation, done) => {
      compilation.assets["ids.txt"] = { source: () => "plugin-1 " + compilation.modules.map((module) => module.id), size: () => 1 };
      done();
    });`,
  "build.js": buildScript(`{
    module: { rules: [{ test: /txt$/, loader: "word-loader", query: { word: require("fs").readdirSync("words")[0] } }] },
    plugins: [require("./plugin"), new webpack.DefinePlugin({ TIME: Date.now() })],
  }`),
  "words/option-1": "",
};

test("a warm build equals a cold one, and no change leaves it stale", async () => {
  const project = projectWith(FILES);
  const env = { WORD: "variable-1" };
  const build = async () => {
    const { stdout, stderr } = await run(project, ["--cache", "node", "build.js"], { env });
    return { stdout, stderr, output: project.output("main.js") + project.output("ids.txt") };
  };
  /** With the same size and time, as a package manager may leave it. */
  const edit = (name) => () => {
    const { mtime } = fs.statSync(project.path(name));
    project.write(name, FILES[name].replace("-1", "-2"));
    fs.utimesSync(project.path(name), mtime, mtime);
  };

  const cold = await build();
  expect(cold).toMatchObject({ stdout: "loader ran\n", stderr: "" });
  project.remove("dist");
  expect(await build()).toEqual({ ...cold, stdout: "" });

  const changes = [
    ["dependency-2", edit("node_modules/dep/index.js")],
    ["source-2", edit("src/a.txt")],
    ["preset-2", edit("node_modules/preset/index.js"), "node_modules/preset/index.js"],
    ["settings-2", edit("settings.ini"), "settings.ini"],
    ["worker-2", edit("worker.ini"), "worker.ini"],
    ["plugin-2", edit("plugin.js"), "plugin.js"],
    ["variable-2", () => (env.WORD = "variable-2"), "WORD"],
    ["option-2", () => fs.renameSync(project.path("words/option-1"), project.path("words/option-2")), "the config"],
    ["variable-2 true", () => project.write("src/.loaderrc", ""), "the set of settings files in src"],
  ];
  for (const [shown, change, cause] of changes) {
    change();
    const stderr = cause ? `webpack-plugin-bridge: building without the cache, since ${cause} has changed.\n` : "";
    expect(await build()).toMatchObject({ output: expect.stringContaining(shown), stderr });
  }

  const [folder] = fs.readdirSync(project.path("node_modules/.cache/webpack-plugin-bridge"));
  const warm = await build();
  expect(warm.stdout).toBe("");
  project.write(`node_modules/.cache/webpack-plugin-bridge/${folder}/inputs.json`, "{ damaged");
  expect(await build()).toEqual({ ...warm, stdout: "loader ran\n" });
}, 240_000);
