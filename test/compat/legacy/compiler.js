const { execFileSync } = require("child_process");
const { legacy, requireLegacy } = require("../../..");
const { createProject } = require("../../support/project");
const { GRAPH_FILES, old } = require("./support");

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

    if (host.satisfies(">=4.39")) {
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
    }

    if (host.major === 4) {
      test("a plugin that looks for a hook finds only those that this webpack has", async () => {
        const seen = [];
        const look = ({ hooks }) =>
          seen.push(["assetEmitted", "infrastructureLog", "emit"].filter((name) => hooks[name]));
        await createProject(host).build({ plugins: [{ apply: look }, old(look)] });
        expect(seen[0]).toContain("emit");
        expect(seen[1]).toEqual(seen[0]);
      });
    }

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

    test("old forms of rules, externals and node stubs are understood", async () => {
      const project = createProject(host, {
        "src/index.js": 'console.log(require("./a.txt"), require("outside"), require("fs"));',
        "src/a.txt": "",
        "loader.js": "module.exports = function () { return `module.exports = ${JSON.stringify(this.query.text)}`; };",
      });
      const write = ({ options }) => {
        options.module.rules.push({ test: /\.txt$/, loader: project.path("loader.js"), query: { text: "asked" } });
        options.externals = [(_context, request, callback) => callback(null, request === "outside" ? "42" : undefined)];
        options.node = { ...options.node, fs: "empty" };
      };
      await project.build({ plugins: [old(write)] });
      expect(run(project)).toBe("asked 42 {}\n");
    });

    test("rules that are read through RuleSet can be written back, with conditions of the old form", async () => {
      const project = createProject(host, {
        "src/index.js": 'console.log(require("./a.txt"), require("./b.txt"));',
        "src/a.txt": "module.exports = 'a';",
        "src/b.txt": "module.exports = 'b';",
        "loader.js":
          "module.exports = function (source) { return `${source} module.exports += '${this.query.text}';`; };",
      });
      const RuleSet = requireLegacy("webpack/lib/RuleSet", require);
      const copyRule = ({ options }) => {
        const { rules } = new RuleSet(options.module.rules);
        const copy = { resource: { test: rules[0].resource, exclude: /b\.txt/ }, use: rules[0].use };
        options.module.rules = [copy, ...rules];
      };
      const rules = [{ test: /\.txt$/, loader: project.path("loader.js"), options: { text: "!" } }];
      await project.build({ module: { rules }, plugins: [old(copyRule)] });
      expect(run(project)).toBe("a!! b!\n");
    });

    test("a compiler of the plugin's own takes an old config, and has the old API", async () => {
      const project = createProject(host, GRAPH_FILES);
      const webpack = requireLegacy("webpack", require);
      const seen = [];
      const config = {
        ...project.config(),
        entry: { vendor: ["./src/a.js"] },
        output: {
          path: project.path("dist"),
          filename: "dll.[hash:4].js",
          library: "v[chunkhash]",
          jsonpFunction: "j",
        },
        optimization: { namedModules: true },
        plugins: [
          new webpack.DllPlugin({ path: project.path("dist/dll.json"), name: "v[chunkhash]" }),
          (own) => own.plugin("done", () => seen.push("done")),
        ],
      };
      const buildDll = (_compiler, callback) =>
        webpack(config, (error, stats) => {
          seen.push(stats?.toJson().entrypoints.vendor.assets);
          callback(error);
        });
      await project.build({ plugins: [old((compiler) => compiler.plugin("run", buildDll))] });
      expect(seen).toEqual(["done", [expect.stringMatching(/^dll\.\w{4}\.js$/)]]);
      expect(project.output(seen[1][0])).toContain(`var ${JSON.parse(project.output("dll.json")).name}`);
    });

    test("a method that is called on the wrapper sees the old API", async () => {
      class Remote {
        apply(compiler) {
          this.compiler = compiler;
        }
        whenDone(handler) {
          this.compiler.plugin("done", handler);
        }
      }
      const [project, remote, heard] = [createProject(host), legacy(new Remote()), []];
      const compiler = project.compiler({ plugins: [remote] });
      remote.whenDone(() => heard.push("done"));
      await project.build(compiler);
      expect(heard).toEqual(["done"]);
    });

    test("a field put before the default mainFields keeps them", async () => {
      const project = createProject(host, {
        "src/index.js": 'require("lib");',
        "node_modules/lib/package.json": '{ "main": "main.js", "browser": "browser.js" }',
        "node_modules/lib/main.js": 'console.log("main");',
        "node_modules/lib/browser.js": 'console.log("browser");',
      });
      await project.build({ plugins: [old(({ options }) => options.resolve.mainFields.unshift("es2015"))] });
      expect(run(project)).toBe("browser\n");
    });

    test("entry-option gets the old entry, and may add to it", async () => {
      const project = createProject(host);
      const copyMain = (_context, entry) => void (entry.copy = entry.main);
      await project.build({ plugins: [old((compiler) => compiler.plugin("entry-option", copyMain))] });
      expect(project.outputs()).toEqual(["copy.js", "main.js"]);
    });
  });
