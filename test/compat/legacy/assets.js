const { inspect } = require("util");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const { createProject, expectClean } = require("../../support/project");
const { asset, atEmit, old, onCompilation } = require("./support");

const oldSources = require(require.resolve("webpack-sources", { paths: [require.resolve("webpack4")] }));

module.exports = (host) =>
  describe("old assets", () => {
    const variants = [
      ["", {}],
      ...(host.satisfies(">=5.62") ? [[" without backCompat", { experiments: { backCompat: false } }]] : []),
    ];

    describe.each(variants)("are written%s", (_name, config) => {
      const onCompiler = (event, work) =>
        old((compiler) => compiler.plugin(event, (compilation, callback) => void (work(compilation), callback())));
      const inCompilation = (event, work) =>
        onCompilation((compilation) => compilation.plugin(event, (...args) => void (work(compilation), args.at(-1)())));

      test.each([
        ["additional-assets", inCompilation],
        ["optimize-chunk-assets", inCompilation],
        ["optimize-assets", inCompilation],
        ["after-seal", inCompilation],
        ["after-compile", onCompiler],
        ["emit", onCompiler],
      ])("at %s", async (event, listen) => {
        const project = createProject(host);
        const work = ({ assets, chunks }) => {
          assets["added.js"] = asset("added();");
          assets["main.js"] = asset(`${assets["main.js"].source()};replaced();`);
          delete assets["gone.js"];
          chunks.find(({ name }) => name === "gone").files = [];
        };
        await project.build({
          ...config,
          mode: "production",
          entry: { main: "./src/index.js", gone: "./src/index.js" },
          plugins: [listen(event, work)],
        });
        expect(project.outputs()).toEqual(["added.js", "main.js"]);
        expect(project.output("main.js")).toMatch(/hello[^]*replaced\(\)/);
      });

      if (host.satisfies(">=4.40")) {
        test("after an await, and through the asset methods", async () => {
          const project = createProject(host);
          const plugin = old((compiler) =>
            compiler.hooks.emit.tapPromise("Old", async (compilation) => {
              await new Promise((resolve) => setTimeout(resolve, 5));
              compilation.emitAsset("a.txt", asset("a"));
              compilation.updateAsset("a.txt", (before) => asset(`${before.source()}b`));
              compilation.assets = { "a.txt": compilation.assets["a.txt"] };
            }),
          );
          await project.build({ ...config, plugins: [plugin] });
          expect([project.outputs(), project.output("a.txt")]).toEqual([["a.txt"], "ab"]);
        });
      }
    });

    test("an added script that belongs to no chunk is not minified", async () => {
      const project = createProject(host);
      const add = (compilation) =>
        compilation.hooks.additionalAssets.tap("Old", () => void (compilation.assets["t.js"] = asset("<%= x %>")));
      await project.build({ mode: "production", plugins: [onCompilation(add)] });
      expect(project.output("t.js")).toBe("<%= x %>");
    });

    test("console.log shows the assets and the arrays", async () => {
      let shown;
      await createProject(host).build({
        plugins: [atEmit(({ assets, chunks }) => (shown = inspect([assets, chunks[0].files], { depth: 1 })))],
      });
      expect(shown).toMatch(/'main.js': \[\w+Source\] }, \[ 'main.js' \]/);
    });

    test("an old ConcatSource around webpack's source keeps the source map", async () => {
      const project = createProject(host, { "src/index.js": "\n\nneedle();" });
      const banner = onCompilation((compilation) =>
        compilation.plugin("optimize-chunk-assets", (_chunks, callback) => {
          compilation.assets["main.js"] = new oldSources.ConcatSource(
            "/* 1 */\n/* 2 */\n",
            compilation.assets["main.js"],
          );
          callback();
        }),
      );
      await project.build({ devtool: "source-map", plugins: [banner] });
      const line = project.output("main.js").split("needle")[0].split("\n").length;
      expect(originalPositionFor(new TraceMap(project.output("main.js.map")), { line, column: 0 }).line).toBe(3);
    });

    test("source overwritten in place is written, once in each rebuild", async () => {
      const project = createProject(host, { "src/other.js": "1;" });
      const stamp = atEmit(({ assets }) => {
        const text = assets["main.js"].source();
        assets["main.js"].source = () => `STAMP;${text}`;
      });
      const entry = { main: "./src/index.js", other: "./src/other.js" };
      const watcher = await project.watch({ mode: "development", entry, plugins: [stamp] });
      expectClean(await watcher.after(() => project.write("src/other.js", "2;")));
      expect(project.output("main.js").match(/STAMP/g)).toHaveLength(1);
    });

    test("source(), existsAt and emitted answer after emit, also when the file was already there", async () => {
      const project = createProject(host);
      const seen = [];
      const look = ({ compilation: { assets } }) =>
        seen.push(Object.values(assets).map((each) => [each.existsAt, each.emitted, /hello|text/.test(each.source())]));
      const plugins = [
        atEmit(({ assets }) => (assets["a.txt?v=1"] = asset("text"))),
        old((c) => c.plugin("done", look)),
      ];
      await project.build({ plugins });
      await project.build({ plugins });
      const expected = ["dist/main.js", "dist/a.txt"].map((name) => [project.path(name), true, true]);
      expect(seen).toEqual([expected, expected]);
    });

    if (host.id === "webpack5") {
      test("a parse error on webpack 5's runtime gets the plugin's name and the target to set", async () => {
        const { parse } = require(require.resolve("acorn", { paths: [require.resolve("webpack4")] }));
        const minifier = onCompilation((compilation) =>
          compilation.plugin("optimize-chunk-assets", (_chunks, callback) => {
            try {
              parse(compilation.assets["main.js"].source(), { ecmaVersion: 5 });
            } catch (error) {
              compilation.errors.push(error);
            }
            callback();
          }),
        );
        const project = createProject(host, { "src/index.js": "module.exports = 1;" });
        const { errors } = await project.attempt({ target: ["web", "es2020"], plugins: [minifier] });
        expect(errors).toEqual([expect.stringMatching(/^OldPlugin: Unexpected token[^]*target: \["web", "es5"]/)]);
        await project.build({ plugins: [minifier] });
      });
    }

    test("a changed file is rewritten although its hashed name is the same", async () => {
      const project = createProject(host);
      for (const text of ["one", "two"]) {
        const replace = atEmit(({ assets }) => (assets[Object.keys(assets)[0]] = asset(text)));
        await project.build({ output: { filename: "[contenthash].js" }, plugins: [replace] });
      }
      expect(project.outputs().map((name) => project.output(name))).toEqual(["two"]);
    });
  });
