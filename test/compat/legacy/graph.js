const { createProject } = require("../../support/project");
const { asset, atEmit, GRAPH_FILES, nameOf, old, onCompilation } = require("./support");

module.exports = (host) => {
  const variants = [
    ["", {}],
    ...(host.satisfies(">=5.62") ? [[" without backCompat", { experiments: { backCompat: false } }]] : []),
  ];

  describe.each(variants)("the old graph%s", (_name, variant) => {
    const config = (...plugins) => ({ ...variant, output: { chunkFilename: "[name].js" }, plugins });
    const look = async (read, files = GRAPH_FILES, more = {}) => {
      let seen;
      await createProject(host, files).build({
        ...config(atEmit((compilation) => (seen = read(compilation)))),
        ...more,
      });
      return seen;
    };
    const main = ({ chunks }) => chunks.find(({ name }) => name === "main");

    test("chunks, modules and files are arrays, without the runtime's modules", async () => {
      const seen = await look((compilation) => ({
        areArrays: [compilation.chunks, compilation.modules, main(compilation).files].map(Array.isArray),
        files: JSON.stringify([].concat(main(compilation).files)),
        modules: compilation.modules.map(nameOf).sort(),
        indexes: compilation.chunks.map((chunk, index) => compilation.chunks[index] === chunk),
        inMain: [main(compilation).mapModules(nameOf).sort(), main(compilation).modules.length],
        entry: [nameOf(main(compilation).entryModule), main(compilation).isInitial()],
        children: main(compilation).chunks.map((chunk) => [chunk.name, chunk.parents[0].name]),
      }));
      expect(seen).toEqual({
        areArrays: [true, true, true],
        files: '["main.js"]',
        modules: ["a.js", "index.js", "lazy.js"],
        indexes: [true, true],
        inMain: [["a.js", "index.js"], 2],
        entry: ["index.js", true],
        children: [["lazy", "main"]],
      });
    });

    test.each([
      ["push", (chunk) => chunk.files.push("x.js"), ["main.js", "x.js"]],
      ["unshift", (chunk) => chunk.files.unshift("x.js"), ["x.js", "main.js"]],
      ["splice", (chunk) => chunk.files.splice(0, 1, "x.js"), ["x.js"]],
      ["an index", (chunk) => (chunk.files[0] = "x.js"), ["x.js"]],
      ["length", (chunk) => (chunk.files.length = 0), []],
      ["push.apply", (chunk) => [].push.apply(chunk.files, ["x.js"]), ["main.js", "x.js"]],
      [
        "assignment",
        (chunk, before = chunk.files) => (chunk.files = ["x.js"]).length && chunk.files.push(...before),
        ["x.js", "main.js"],
      ],
    ])("a write to chunk.files by %s reaches webpack", async (_how, write, expected) => {
      const plugin = atEmit((compilation) => {
        compilation.assets["x.js"] = asset("");
        write(compilation.chunks[0]);
      });
      const { stats } = await createProject(host).build(config(plugin));
      expect([...[...stats.compilation.chunks][0].files]).toEqual(expected);
    });

    test("sorting and removing chunks reaches webpack", async () => {
      const project = createProject(host, GRAPH_FILES);
      const plugin = onCompilation((compilation) =>
        compilation.plugin("before-chunk-assets", () => {
          compilation.chunks.sort((a, b) => b.name.localeCompare(a.name)).pop();
        }),
      );
      await project.build(config(plugin));
      expect(project.outputs()).toEqual(["main.js"]);
    });

    test("a module knows its id, issuer, reasons, chunks and files", async () => {
      const seen = await look((compilation) => {
        const [a, index] = ["a.js", "index.js"].map((name) =>
          compilation.modules.find((each) => nameOf(each) === name),
        );
        return {
          id: compilation.assets["main.js"].source().includes(`__webpack_require__(${a.id})`),
          issuer: [nameOf(a.issuer), index.issuer],
          reasons: a.reasons.filter(({ dependency }) => dependency.request).map(({ module }) => nameOf(module)),
          chunks: a.mapChunks().map(({ name }) => name),
          files: [a.fileDependencies, [...a.buildInfo.fileDependencies]].map((files) => files.join() === a.resource),
          targets: [index, a].map(({ dependencies }) =>
            dependencies.map(({ module }) => nameOf(module)).filter(Boolean),
          ),
          text: a._source._value,
        };
      });
      expect(seen).toEqual({
        id: true,
        issuer: ["index.js", null],
        reasons: ["index.js"],
        chunks: ["main"],
        files: [true, true],
        targets: [["a.js"], []],
        text: GRAPH_FILES["src/a.js"],
      });
    });

    test("reading dependency.module before it is resolved does not hide it", async () => {
      const project = createProject(host, { ...GRAPH_FILES, "src/index.js": 'require("./a.js");' });
      const peek = (module) => module.dependencies.forEach((dependency) => dependency.module);
      await project.build(config(onCompilation((compilation) => compilation.plugin("succeed-module", peek))));
      expect(project.output("main.js")).toMatch(/__webpack_require__\(1\)/);
    });

    test("ids and text that a plugin sets end up in the bundle", async () => {
      const project = createProject(host, GRAPH_FILES);
      const edit = (modules) => {
        const a = modules.find((module) => nameOf(module) === "a.js");
        a.id = "named-a";
        a._source._value = a._source._value.replace('"A"', '"B"');
      };
      await project.build(config(onCompilation((compilation) => compilation.plugin("before-module-ids", edit))));
      expect(project.output("main.js")).toMatch(/__webpack_require__\("named-a"\)/);
      expect(project.output("main.js")).toContain('module.exports = "B"');
    });

    test("methods that now take a graph work without it", async () => {
      const seen = await look((compilation) => {
        const [{ entryModule }, hash] = [main(compilation), require("crypto").createHash("sha256")];
        entryModule.updateHash(hash);
        main(compilation).updateHash(hash);
        const orders = [
          main(compilation).getChildIdsByOrders(),
          compilation.entrypoints.get("main").getChildrenByOrders(),
        ];
        return [entryModule.hasReasons(), ...orders.map(Object.keys)];
      });
      expect(seen).toEqual([true, [], []]);
    });

    test("an entry of several files has one entry module", async () => {
      const entry = { main: ["./src/a.js", "./src/lazy.js"] };
      const read = ({ chunks }) => chunks[0].entryModule.dependencies.map(({ module }) => nameOf(module));
      expect(await look(read, GRAPH_FILES, { entry })).toEqual(["a.js", "lazy.js"]);
    });

    test("toJson() has webpack 4's shape", async () => {
      const json = await look((compilation) => compilation.getStats().toJson(), GRAPH_FILES, { devtool: "source-map" });
      expect(json.assetsByChunkName).toEqual({ main: ["main.js", "main.js.map"], lazy: ["lazy.js", "lazy.js.map"] });
      expect(json.assets.map(({ name }) => name)).toEqual(["lazy.js", "lazy.js.map", "main.js", "main.js.map"]);
      expect(json.entrypoints.main.assets).toEqual(["main.js", "main.js.map"]);
      expect(json.chunks.map(({ files }) => files.length)).toEqual([2, 2]);
      expect(json.modules.map(({ name, source }) => [name.slice(2), source]).sort()).toEqual(
        Object.entries(GRAPH_FILES).sort(),
      );
      expect(json.publicPath).toBe("");
    });

    test("errors and warnings have webpack 4's shape", async () => {
      let seen;
      const read = (stats) => {
        const [{ dependencies, origin }] = stats.compilation.errors;
        const { errors, warnings } = stats.toJson({ all: false, warningsFilter: /hidden/ });
        seen = [dependencies[0].request, nameOf(origin), errors, warnings];
      };
      const { deprecations } = await createProject(host, { "src/index.js": 'require("./nothing");' }).attempt(
        config(
          onCompilation(({ warnings }) => warnings.push("shown", new Error("hidden"))),
          old((compiler) => compiler.plugin("done", read)),
        ),
      );
      expect(seen).toEqual([
        "./nothing",
        "index.js",
        [expect.stringMatching(/^\.\/src\/index.js.*\nModule not found/)],
        ["shown"],
      ]);
      expect(deprecations).toEqual([]);
    });
  });
};
