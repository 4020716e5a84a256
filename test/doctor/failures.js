const { APPLY, doctorProject, examine, installed, pluginPackage, projectWith } = require("./support");

module.exports = (host) =>
  describe(`the doctor on ${host.id}`, () => {
    test("lists every kind of plugin of a clean project", async () => {
      const project = doctorProject(host, {
        ...pluginPackage("shrink", "Shrink", APPLY.modern),
        "webpack.config.js": `
          const { StaticPageSlice, definePlugin } = require("webpack-plugin-bridge");
          const Mine = definePlugin("Mine", (api) => api.onAssets("add", (assets) => assets.write("a.txt", "a")));
          class Local { apply() {} }
          module.exports = {
            mode: "none",
            plugins: [new (require("webpack").DefinePlugin)({}), new Local(), Object.freeze(new Local()), new Mine(),
              function named() {}, { apply() {} }, new StaticPageSlice({ slices: {} })],
            optimization: { minimizer: [new (require("shrink"))()] },
          };`,
      });
      const report = await examine(project);
      expect(report).toMatchObject({ code: 0, webpack: host.version, forecast: host.major === 4, others: [] });
      expect(report.plugins.map((plugin) => [plugin.name, plugin.package, plugin.version, plugin.status])).toEqual([
        ["DefinePlugin", "webpack", host.version, "ok"],
        ["Local", null, null, "ok"],
        ["Mine", null, null, "ok"],
        ["named", null, null, "ok"],
        ["plugins[5]", null, null, "ok"],
        ["StaticPageSlice", "webpack-plugin-bridge", require("../../package.json").version, "ok"],
        ["Shrink", "shrink", "1.2.3", "ok"],
      ]);
    });

    test("names each plugin that crashes, however it does, and still sees the rest", async () => {
      const project = projectWith(host, {
        InApply: `throw new Error("no licence");`,
        InHook: APPLY.onCompilation(`throw "just text";`),
        ByCallback: APPLY.atEmit(`callback(new Error("disk full"));`),
        InTimer: APPLY.atEmit(`setTimeout(() => { throw new Error("later"); });`),
        Rejects: `compiler.hooks.afterEmit.tapPromise("x", async () => { throw new Error("refused"); });`,
        Warns: APPLY.lateWrite("a.txt"),
        Fine: APPLY.modern,
      });
      const report = await examine(project);
      expect(report.plugins.map(({ name, status, findings }) => [name, status, findings[0]?.line])).toEqual([
        ...["InApply", "InHook", "ByCallback", "InTimer", "Rejects"].map((name) => [name, "broken", 3]),
        ["Warns", "deprecated", 3],
        ["Fine", "ok", undefined],
      ]);
      expect(report.of("InTimer").findings).toMatchObject([
        { message: "later", file: "node_modules/intimer/index.js", fix: null },
      ]);
      expect(report).toMatchObject({ code: 1, others: [] });
    });

    test("examines a plugin behind speed-measure-webpack-plugin's proxy", async () => {
      const project = doctorProject(host, {
        ...pluginPackage("late", "Late", APPLY.lateWrite("a.txt")),
        "webpack.config.js": `const Measure = require(${JSON.stringify(installed("speed-measure-webpack-plugin"))});
          module.exports = new Measure().wrap({ mode: "none", plugins: [new (require("late"))()] });`,
      });
      expect((await examine(project)).statuses).toMatchObject({ Late: "deprecated" });
    });

    test("an error that starts with a file's name is quoted up to its first words", async () => {
      const lints = APPLY.onCompilation(`compilation.errors.push(new Error("src/a.css\\n 1:2 Unknown unit\\nmore"));`);
      const report = await examine(projectWith(host, { Lints: lints }));
      expect(report.of("the build").findings[0].message).toBe("src/a.css 1:2 Unknown unit");
    });

    test("reports a plugin that exits, or that never calls back", async () => {
      const report = await examine(
        projectWith(host, {
          Forgets: APPLY.atEmit(""),
          Exits: `compiler.hooks.done.tap("x", () => process.exit(0));`,
          Fine: APPLY.modern,
        }),
      );
      expect(report.statuses).toEqual({ Forgets: "broken", Exits: "broken", Fine: "ok" });
      expect(report.of("Forgets").findings[0]).toMatchObject({ api: "compiler.hooks.emit", line: 3 });
      expect(report.of("Exits").findings[0]).toMatchObject({ api: "process.exit()", line: 3 });
    });

    test.each([
      ["waits for ever", APPLY.atEmit("setInterval(() => {}, 100);")],
      ["loops for ever", APPLY.atEmit("setTimeout(() => { for (;;); });")],
      [
        "blocks in a program",
        APPLY.atEmit(`require("child_process").execFileSync(process.execPath, ["-e", "setInterval(() => {}, 100)"]);`),
      ],
    ])("reports a plugin that %s", async (_how, apply) => {
      const report = await examine(projectWith(host, { Stuck: apply, Fine: APPLY.modern }), ["--timeout", "3"]);
      expect(report.statuses).toEqual({ Stuck: "broken", Fine: "ok" });
      expect(report.of("Stuck").findings[0].message).toMatch(/hangs/);
    });

    test("finds a plugin that kills the process", async () => {
      const killer = APPLY.atEmit(`process.kill(process.pid, "SIGKILL");`);
      const report = await examine(projectWith(host, { Fine: APPLY.modern, Killer: killer }));
      expect(report.statuses).toEqual({ Killer: "broken", Fine: "ok" });
    });

    test("is not held up by a server that a plugin leaves running", async () => {
      const report = await examine(projectWith(host, { Serves: `setInterval(() => {}, 100);` }));
      expect(report).toMatchObject({ code: 0, statuses: { Serves: "ok" } });
    });

    test("blames no plugin for an error in the sources or one that a linter reports, and still reaches emit", async () => {
      const project = projectWith(
        host,
        {
          Lints: APPLY.onCompilation(`compilation.errors.push(new Error("missing semicolon"));`),
          Warns: APPLY.lateWrite("a"),
        },
        {
          options: `bail: true, mode: "production", optimization: { minimize: false }`,
          files: { "src/index.js": `import "./absent";` },
        },
      );
      const report = await examine(project);
      expect(report.statuses).toEqual({ Warns: "deprecated", Lints: "ok", "the build": "broken" });
      expect(
        report
          .of("the build")
          .findings.map(({ message }) => message)
          .sort(),
      ).toEqual([expect.stringContaining("Can't resolve './absent'"), "missing semicolon"]);
    });

    test("leaves plugins that work under the config's legacy() alone, under their own names", async () => {
      const project = doctorProject(host, {
        ...pluginPackage("old", "Old", APPLY.oldEvents + APPLY.lateWrite("a"), `require("webpack/lib/Template");`),
        ...pluginPackage("bad", "Bad", `throw new Error("no licence");`),
        "webpack.config.js": `
          const { legacy, requireLegacy } = require("webpack-plugin-bridge");
          const Old = requireLegacy("old");
          module.exports = { mode: "none", plugins: legacy([new Old(), new (require("bad"))()]) };`,
      });
      const report = await examine(project);
      expect(report.statuses).toEqual({ Bad: "broken", Old: "ok" });
      expect(report.of("Old")).toMatchObject({ package: "old", version: "1.2.3" });
      expect(report.of("Bad").findings[0].fix).toBe(null);
    });
  });
