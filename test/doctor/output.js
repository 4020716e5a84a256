const fs = require("fs");
const { examine, projectWith, runBin } = require("./support");

const PREAMBLE = `const fs = require("fs"), path = require("path"), { equal } = require("assert"), { execFile, execFileSync } = require("child_process");`;
const after = (body, hook = "afterEmit") => [
  `compiler.hooks.${hook}.tapPromise("x", async (compilation) => { const out = compiler.outputPath; ${body} });`,
  PREAMBLE,
];
const imported = (file) => `(await import(require("url").pathToFileURL(${file})))`;
const allOk = (plugins) => Object.fromEntries(Object.keys(plugins).map((name) => [name, []]));
const messagesOf = ({ plugins, others }) =>
  Object.fromEntries([...plugins, ...others].map(({ name, findings }) => [name, findings.map((each) => each.message)]));

const SERVER = {
  options: `target: "node", output: { libraryTarget: "commonjs2" },
    externals: { outside: "commonjs outside", settings: "commonjs ../settings.json" }`,
  files: {
    "src/index.js": `exports.text = require("outside") + require("settings").mark; exports.lazy = () => import("./lazy");`,
    "src/lazy.js": `export const text = "lazy";`,
    "settings.json": '{ "mark": "!" }',
    "node_modules/outside/index.js": `module.exports = "new";`,
  },
};

module.exports = (host) =>
  describe(`plugins that use the output under the doctor on ${host.id}`, () => {
    test.each([
      ["is not built yet", {}],
      ["holds an older build", { "dist/main.js": `exports.text = "old";` }],
    ])("load the new bundle by either path when dist %s", async (_state, stale) => {
      const check = (bundle) =>
        `const bundle = ${bundle}; equal(bundle.text, "new!"); equal((await bundle.lazy()).text, "lazy");`;
      const plugins = {
        ByOutputPath: after(check(`require(path.join(out, "main.js"))`)),
        ByRealPath: after(check(`require(path.resolve("dist/main"))`), "done"),
        Relative: after(check(`require("../../dist/main.js")`)),
        Resolves: after(check(`require(require.resolve("./dist/main.js", { paths: [process.cwd()] }))`)),
        Imports: after(check(`(await import("../../dist/main.js")).default`)),
        ImportsOutputPath: after(check(`${imported(`out + "/main.js"`)}.default`)),
      };
      const project = projectWith(host, plugins, { ...SERVER, files: { ...SERVER.files, ...stale } });
      expect(messagesOf(await examine(project))).toEqual(allOk(plugins));
    });

    test("import an ES module from the output, with the project's type, packages and files", async () => {
      const source = `import a from "outside"; import b from "../beside.js"; export default a + b;`;
      const plugins = {
        Imports: after(`fs.writeFileSync(out + "/page.js", '${source}');
          for (const folder of [out, "dist"]) equal(${imported(`folder + "/page.js"`)}.default, "new!");`),
      };
      const project = projectWith(host, plugins, {
        files: { ...SERVER.files, "src/index.js": "", "beside.js": `export default "!";` },
      });
      project.write("package.json", '{ "type": "module" }');
      fs.renameSync(project.path("webpack.config.js"), project.path("webpack.config.cjs"));
      const report = await examine(project, [], {
        NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} --no-experimental-detect-module`,
      });
      expect(messagesOf(report)).toEqual(allOk(plugins));
    });

    test("find the project around the output folder", async () => {
      const plugins = {
        Reads: after(`equal(JSON.parse(fs.readFileSync(path.join(out, "../package.json"))).name, "site");`),
        Requires: after(`equal(require(path.join(out, "../settings.json")).mark, "!");`),
        Lists: after(`equal((await fs.promises.readdir(out + "/../src")).join(), "index.js,lazy.js");`),
        Earlier: after(`equal(fs.readFileSync(out + "/vendor.json", "utf8"), "{}");`),
        Follows: after(`equal(fs.realpathSync("dist/main.js"), path.resolve("dist/main.js"));
          equal(await fs.promises.realpath(out + "/../src"), path.join(out, "../src"));
          equal(await require("util").promisify(fs.realpath)("dist/main.js"), path.resolve("dist/main.js"));`),
        Appends: after(`fs.appendFileSync(out + "/../log.txt", "b"); equal(fs.readFileSync("log.txt", "utf8"), "ab");`),
      };
      const files = { ...SERVER.files, "dist/vendor.json": "{}", "log.txt": "a" };
      const project = projectWith(host, plugins, { ...SERVER, files });
      expect(messagesOf(await examine(project))).toEqual(allOk(plugins));
      expect(fs.readFileSync(project.path("log.txt"), "utf8")).toBe("a");
    });

    test("start the bundle at outputPath as a program, also when dist is up to date", async () => {
      const plugins = { Starts: after(`execFileSync(process.execPath, [out + "/main.js"]);`) };
      const files = { ...SERVER.files, "src/index.js": `require("outside");` };
      const project = projectWith(host, plugins, { ...SERVER, files });
      await project.build({ target: "node", output: { libraryTarget: "commonjs2" }, externals: ["outside"] });
      expect(messagesOf(await examine(project))).toEqual(allOk(plugins));
      expect(fs.existsSync(project.path("node_modules/outside/index.js"))).toBe(true);
    });

    test("are not simply blamed when a program or thread misses the real dist", async () => {
      const run = (then) => `await new Promise((done) => execFile(process.execPath, ["dist/main.js"], ${then}));`;
      const project = projectWith(host, {
        Throws: after(`execFileSync(process.execPath, ["dist/main.js"]);`),
        Exits: after(run(`(error) => process.exit(error.code)`), "done"),
        Thread: after(
          `await require("events").once(new (require("worker_threads").Worker)("./dist/main.js"), "exit");`,
        ),
        Reports: after(run(`(error) => done(error && compilation.errors.push(new Error("smoke test failed")))`)),
        Lints: `compiler.hooks.thisCompilation.tap("x", ({ errors }) => void errors.push(new Error("missing semicolon")));`,
        Faulty: after(`throw new Error("no licence");`),
      });
      const doubtful = expect.stringMatching(/built into a temporary folder.*may be the cause/);
      expect(messagesOf(await examine(project))).toEqual({
        Throws: [doubtful],
        Exits: [doubtful],
        Thread: [doubtful],
        Faulty: ["no licence"],
        Reports: [],
        Lints: [],
        "the build": ["missing semicolon", doubtful],
      });
    }, 180_000);

    test("get no advice to be removed for that", async () => {
      const project = projectWith(host, { Runs: after(`execFileSync(process.execPath, ["dist/main.js"]);`) });
      const { stdout } = await runBin(project, ["doctor"]);
      expect(stdout).toContain("The plugin may be healthy");
      expect(stdout).not.toMatch(/remove the plugin|not enough/);
    });
  });
