const { execFileSync } = require("child_process");
const { requireLegacy } = require("../../..");
const { createProject } = require("../../support/project");
const { GRAPH_FILES, old, onCompilation } = require("./support");

const run = (project) => execFileSync(process.execPath, [project.path("dist/main.js")], { encoding: "utf8" });

module.exports = (host) =>
  describe("the old compiler", () => {
    test("apply sees the defaults and the old entry", async () => {
      let seen;
      const read = ({ options: { entry, output, resolve, optimization, module, target } }) => {
        seen = [
          { ...entry },
          output.chunkFilename,
          output.publicPath,
          resolve.modules,
          resolve.extensions.includes(".js"),
        ];
        seen.push(optimization.minimize, optimization.noEmitOnErrors, module.rules, target);
      };
      const entry = { main: "./src/index.js", both: ["./src/a.js", "./src/lazy.js"] };
      await createProject(host, GRAPH_FILES).build({ mode: "production", entry, plugins: [old(read)] });
      expect(seen).toEqual([entry, "[name].js", undefined, ["node_modules"], true, true, true, [], "web"]);
    });

    test("writes to the options take effect", async () => {
      const project = createProject(host, { "src/first.x": 'console.log("first");' });
      const write = ({ options }) => {
        options.entry.main = ["./src/first"].concat(options.entry.main);
        options.entry.main.push("./src/first");
        options.resolve.extensions.push(".x");
        options.output = { ...options.output, filename: "[name].[hash:4].js" };
        options.output.library = "Site";
      };
      await project.build({ plugins: [old(write)] });
      expect(project.outputs()).toEqual([expect.stringMatching(/^main\.\w{4}\.js$/)]);
      expect(project.output(project.outputs()[0])).toMatch(/^var Site\b[^]*"first"/);
    });

    test("outputFileSystem has mkdirp and join, and assetEmitted gets the bytes", async () => {
      const project = createProject(host);
      const plugin = old((compiler) =>
        compiler.hooks.assetEmitted.tapAsync("Old", (name, content, callback) => {
          const files = compiler.outputFileSystem;
          const folder = files.join(compiler.outputPath, "a/b");
          files.mkdirp(folder, () => files.writeFile(files.join(folder, name), content, callback));
        }),
      );
      await project.build({ plugins: [plugin] });
      expect(project.output("a/b/main.js")).toBe(project.output("main.js"));
    });

    test("a child compiler builds with the old helpers", async () => {
      const project = createProject(host, GRAPH_FILES);
      const [SingleEntryPlugin, LibraryTemplatePlugin] = ["SingleEntryPlugin", "LibraryTemplatePlugin"].map((name) =>
        requireLegacy(`webpack/lib/${name}`, require),
      );
      let result;
      const make = (compilation, callback) => {
        const child = compilation.createChildCompiler("child", { filename: "child.[hash].html" });
        child.apply(new SingleEntryPlugin(project.dir, "./src/a.js", "a"), new LibraryTemplatePlugin("RESULT", "var"));
        child.plugin("compilation", (inner) => (inner.cache = {}));
        child.runAsChild((error, [chunk], { assets }) => {
          result = eval(assets[chunk.files[0]].source().replace("var RESULT =", ""));
          callback(error);
        });
      };
      await project.build({ mode: "production", plugins: [old((compiler) => compiler.plugin("make", make))] });
      expect(result).toBe("A");
    });

    test("the templates' hooks add code that runs", async () => {
      const project = createProject(host, GRAPH_FILES);
      const { ConcatSource } = require(require.resolve("webpack-sources", { paths: [require.resolve("webpack4")] }));
      const addCode = ({ mainTemplate, chunkTemplate, moduleTemplate }) => {
        const say = (text) => (source) => mainTemplate.asString([source, `console.log("${text}")`]);
        mainTemplate.plugin("local-vars", (source) => `${source}\nvar local = typeof installedModules;`);
        mainTemplate.plugin(
          "require-extensions",
          (source) => `${source}\nconsole.log(local, typeof ${mainTemplate.requireFn});`,
        );
        mainTemplate.plugin("before-startup", (source) => `${say("before")(source)};`);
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
      expect(run(project)).toBe("main\nobject function\nbefore\nA\nloading lazy\nlazy\n");
      expect(project.output("main.js")).toContain("/* packaged */");
    });

    test("the script tag of a lazy chunk can be edited", async () => {
      const project = createProject(host, GRAPH_FILES);
      const edit = (source) => `${source}\nscript.marked = true;`;
      await project.build({
        plugins: [onCompilation(({ mainTemplate }) => mainTemplate.plugin("jsonp-script", edit))],
      });
      expect(project.output("main.js")).toContain("script.marked = true;");
    });

    test("hashForChunk changes the chunk's name", async () => {
      const nameWith = async (salt) => {
        const project = createProject(host);
        const plugin = onCompilation(({ mainTemplate }) =>
          mainTemplate.plugin("hash-for-chunk", (hash) => hash.update(salt)),
        );
        await project.build({ output: { filename: "[chunkhash].js" }, plugins: [plugin] });
        return project.outputs()[0];
      };
      expect(new Set([await nameWith("a"), await nameWith("a"), await nameWith("b")]).size).toBe(2);
    });
  });
