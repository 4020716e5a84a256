const { execFileSync } = require("child_process");
const { createProject } = require("../../support/project");
const { GRAPH_FILES, old, onCompilation } = require("./support");

const { ConcatSource } = require(require.resolve("webpack-sources", { paths: [require.resolve("webpack4")] }));

const run = (project) => execFileSync(process.execPath, [project.path("dist/main.js")], { encoding: "utf8" });
const onMainTemplate = (event, handler) =>
  old((compiler) => compiler.plugin("compilation", ({ mainTemplate }) => mainTemplate.plugin(event, handler)));

module.exports = (host) =>
  describe("the old templates", () => {
    const hasStartup = host.satisfies("4 || >=5.22");

    test("the templates' hooks add code that runs", async () => {
      const project = createProject(host, GRAPH_FILES);
      const addCode = ({ mainTemplate, chunkTemplate, moduleTemplate }) => {
        const say = (text) => (source) => mainTemplate.asString([source, `console.log("${text}")`]);
        mainTemplate.plugin("local-vars", (source) => `${source}\nvar local = typeof installedModules;`);
        mainTemplate.plugin(
          "require-extensions",
          (source) => `${source}\nconsole.log(local, typeof ${mainTemplate.requireFn});`,
        );
        if (hasStartup) mainTemplate.plugin("before-startup", (source) => `${say("before")(source)};`);
        mainTemplate.plugin(
          "render-with-entry",
          (source, chunk) => new ConcatSource(`console.log("${chunk.name}");`, source),
        );
        chunkTemplate.plugin(
          "render",
          (source, chunk) => new ConcatSource(`console.log("loading ${chunk.name}");`, source),
        );
        moduleTemplate.plugin("package", (source) => new ConcatSource("/* packaged */", source));
      };
      const plugin = old((compiler) => compiler.plugin("compilation", addCode));
      await project.build({ target: "node", devtool: "source-map", plugins: [plugin] });
      expect(run(project)).toBe(`main\nobject function\n${hasStartup ? "before\n" : ""}A\nloading lazy\nlazy\n`);
      expect(project.output("main.js")).toContain("/* packaged */");
    });

    test("a handler may need the hashes of the lazy chunks", async () => {
      const project = createProject(host, GRAPH_FILES);
      const listHashes = (source, chunk) => {
        const [hash] = Object.values(chunk.getChunkMaps().contentHash.javascript);
        return `${source}\nconsole.log("${hash.slice(0, 8)}", typeof __webpack_require__.o);`;
      };
      const output = { chunkFilename: "[contenthash:8].js" };
      await project.build({ target: "node", output, plugins: [onMainTemplate("require-extensions", listHashes)] });
      const [hash, helper] = run(project).split(/\s/);
      expect([project.outputs().includes(`${hash}.js`), helper]).toEqual([true, "function"]);
    });

    test("the script tag of a lazy chunk can be edited", async () => {
      const project = createProject(host, GRAPH_FILES);
      const edit = (source) => `${source}\nscript.marked = true;`;
      await project.build({
        plugins: [onCompilation(({ mainTemplate }) => mainTemplate.plugin("jsonp-script", edit))],
      });
      expect(project.output("main.js")).toContain("script.marked = true;");
    });

    test.each(["hash", "hash-for-chunk"])("%s changes the chunk's name", async (event) => {
      const nameWith = async (salt) => {
        const project = createProject(host);
        const plugin = onCompilation(({ mainTemplate }) => mainTemplate.plugin(event, (hash) => hash.update(salt)));
        await project.build({ output: { filename: "[chunkhash].js" }, plugins: [plugin] });
        return project.outputs()[0];
      };
      expect(new Set([await nameWith("a"), await nameWith("a"), await nameWith("b")]).size).toBe(2);
    });

    test("runtime code finds the helpers that webpack 4 always had", async () => {
      const project = createProject(host);
      const look = (source) => `${source}\nconsole.log(typeof __webpack_require__.c, typeof __webpack_require__.o);`;
      await project.build({ target: "node", plugins: [onMainTemplate("require-extensions", look)] });
      expect(run(project)).toBe("object function\nhello\n");
    });

    if (!hasStartup) {
      return test("start-up code is refused, with the release that it needs", async () => {
        const plugins = [onMainTemplate("startup", (source) => source)];
        await expect(createProject(host).build({ plugins })).rejects.toThrow(
          /^OldPlugin: it uses mainTemplate.hooks.startup.* Update to webpack 5.22 or later/,
        );
      });
    }

    test("start-up code is hashed, so a rebuild does not serve the last one", async () => {
      const project = createProject(host);
      let build = 0;
      const counter = old((compiler) => compiler.plugin("compile", () => build++));
      const stamp = onMainTemplate("before-startup", (source) => `${source}\nconsole.log(${build});`);
      const watcher = await project.watch({ cache: true, plugins: [counter, stamp] });
      await watcher.after(() => watcher.watching.invalidate());
      expect(run(project)).toBe(`${build}\nhello\n`);
    });

    test("start-up code runs once, in the runtime chunk", async () => {
      const project = createProject(host);
      const plugin = onMainTemplate("startup", (source) => `started();\n${source}`);
      await project.build({ optimization: { runtimeChunk: "single" }, plugins: [plugin] });
      expect(project.outputs().filter((name) => project.output(name).includes("started()"))).toEqual(["runtime.js"]);
    });

    test.each([
      ["startup", (source) => `try {\n${source}\n} catch (error) { throw error; }`, { libraryTarget: "commonjs2" }],
      ["render-with-entry", (source) => new ConcatSource("module.exports = ", source), {}],
    ])("code wrapped in %s still gives the entry's exports", async (event, wrap, output) => {
      const project = createProject(host, { "src/index.js": 'export const a = "A";' });
      await project.build({ mode: "production", target: "node", output, plugins: [onMainTemplate(event, wrap)] });
      expect(require(project.path("dist/main.js")).a).toBe("A");
    });
  });
