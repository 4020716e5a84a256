const { plugin } = require("../support/plugins");
const { createProject } = require("../support/project");
const { changed, names, onAsync, recorder, runAgain } = require("./support");

const TWO_ENTRIES = { a: "./src/a.js", b: "./src/b.js" };
const TWO_FILES = { "src/a.js": "1;", "src/b.js": "2;" };

module.exports = (host) =>
  describe("changed and removed", () => {
    test("compare with the last deploy, even when that one looked at nothing", async () => {
      const project = createProject(host, TWO_FILES);
      const end = recorder();
      const watcher = await project.watch({ entry: TWO_ENTRIES, plugins: [end.plugin] });
      await watcher.after(() => project.write("src/a.js", "3;"));
      await watcher.after(() => watcher.watching.invalidate());
      expect(end.builds.map(changed)).toEqual([["a.js", "b.js"], ["a.js"], []]);
      expect(end.builds.map(({ files }) => files[0].read().includes("1;"))).toEqual([true, false, false]);
    });

    test("offer again what a failed deploy missed", async () => {
      const project = createProject(host, TWO_FILES);
      let [isDown, hasExtra] = [false, true];
      const offers = [];
      const done = (_stats, build) => {
        offers.push([changed(build), build.removed]);
        if (isDown) throw new Error("server down");
      };
      const extra = plugin((api) => api.onAssets("add", (assets) => hasExtra && assets.write("extra.txt", "x")));
      const watcher = await project.watch({ entry: TWO_ENTRIES, plugins: [extra, recorder({ done }).plugin] });
      [isDown, hasExtra] = [true, false];
      await watcher.after(() => project.write("src/a.js", "3;"));
      isDown = false;
      await watcher.after(() => project.write("src/b.js", "4;"));
      await watcher.after(() => project.write("src/b.js", "5;"));
      expect(offers.slice(1)).toEqual([
        [["a.js"], ["extra.txt"]],
        [["a.js", "b.js"], ["extra.txt"]],
        [["b.js"], []],
      ]);
    });

    test("list an outdated hashed name as removed, and an outdated query as changed", async () => {
      const project = createProject(host);
      const [byName, byQuery] = [recorder(), recorder()];
      const watcher = await project.watch([
        { output: { filename: "[chunkhash].js" }, plugins: [byName.plugin] },
        { output: { filename: "main.js?[chunkhash]" }, plugins: [byQuery.plugin] },
      ]);
      await watcher.after(() => project.write("src/index.js", "console.log('edited');"));
      expect(byName.builds.at(-1).removed).toEqual(names(byName.builds[0].files));
      // webpack 5.0 takes such a file for immutable, and never writes it again.
      const isKept = host.id === "webpack50";
      expect(project.output("main.js").includes("edited")).toBe(!isKept);
      const file = { name: "main.js", changed: !isKept };
      expect(byQuery.builds.at(-1)).toMatchObject({ removed: [], files: [file] });
    });

    test("carry on when a script builds again with the same instance", async () => {
      const project = createProject(host, { ...TWO_FILES, "src/broken.js": "(" });
      const end = recorder();
      await project.build({ entry: { ...TWO_ENTRIES, c: "./src/b.js" }, plugins: [end.plugin] });
      await project.attempt({ entry: { a: "./src/broken.js" }, plugins: [end.plugin] });
      project.write("src/a.js", "3;");
      await project.build({ entry: { ...TWO_ENTRIES, d: "./src/b.js" }, plugins: [end.plugin] });
      await project.build({ output: { path: project.path("elsewhere") }, plugins: [end.plugin] });
      expect(end.builds.slice(1).map((build) => [changed(build), build.removed])).toEqual([
        [["a.js", "d.js"], ["c.js"]],
        [["main.js"], []],
      ]);
    });

    test("list a file that a plugin no longer adds at emit as removed", async () => {
      const project = createProject(host);
      let count = 0;
      const manifest = onAsync("emit", (compilation) => {
        compilation.assets[`manifest.${++count}.json`] = { source: () => "{}", size: () => 2 };
      });
      const end = recorder();
      const watcher = await project.watch({ plugins: [end.plugin, manifest] });
      await watcher.after(() => project.write("src/index.js", "1;"));
      expect(end.builds[1].removed).toEqual(["manifest.1.json"]);
    });

    for (const name of host.htmlPlugins) {
      const page = (options) => new (require(name))({ template: "page.html", favicon: "icon.ico", ...options });
      const files = { "page.html": "<html><head></head><body>one</body></html>", "icon.ico": "icon" };

      test(`keep a page that ${name} has cached, and its icon`, async () => {
        const project = createProject(host, files);
        const end = recorder();
        const watcher = await project.watch({ mode: "development", devtool: false, plugins: [end.plugin, page()] });
        for (const text of ["1;", "2;"]) await watcher.after(() => project.write("src/index.js", text));
        expect(names(end.builds.at(-1).files)).toEqual(["icon.ico", "main.js", "index.html"]);
        expect(changed(end.builds.at(-1))).toEqual(["main.js"]);
        await watcher.after(() => project.write("page.html", "<html><head></head><body>two</body></html>"));
        expect(changed(end.builds.at(-1))).toContain("index.html");
        expect(end.builds.flatMap(({ removed }) => removed)).toEqual([]);
      });

      test(`keep a cached page of ${name} in a second run`, async () => {
        const project = createProject(host, files);
        const end = recorder();
        const compiler = project.compiler({ mode: "development", devtool: false, plugins: [page(), end.plugin] });
        await runAgain(compiler);
        project.write("src/index.js", "1;");
        await project.attempt(compiler);
        expect(names(end.builds[1].files)).toEqual(["icon.ico", "main.js", "index.html"]);
      });

      test(`drop a page that ${name} has made again under a new name`, async () => {
        const project = createProject(host, files);
        const end = recorder();
        const filename = name === "html-webpack-plugin3" ? "[hash].html" : "[contenthash].html";
        const watcher = await project.watch({ plugins: [page({ filename }), end.plugin] });
        await watcher.after(() => project.write("page.html", "<html><head></head><body>two</body></html>"));
        expect(end.builds[1].removed).toEqual([end.builds[0].files.at(-1).name]);
      });
    }

    if (host.satisfies("^4.29")) {
      test("are right with output.futureEmitAssets, which drops each content as it is written", async () => {
        const project = createProject(host, { "src/other.js": "1;" });
        const end = recorder();
        const entry = { main: "./src/index.js", other: "./src/other.js" };
        const watcher = await project.watch({
          entry,
          cache: true,
          output: { futureEmitAssets: true },
          plugins: [end.plugin],
        });
        const [first, text] = [end.builds.at(-1), project.output("other.js")];
        await watcher.after(() => project.write("src/other.js", "2;"));
        expect(end.builds.at(-1).files.map(({ name, changed }) => [name, changed])).toEqual([
          ["main.js", false],
          ["other.js", true],
        ]);
        expect(String(first.files[1].read())).toBe(text);
      });
    }

    const copiers = {
      webpack4: {
        5: (patterns) => new (require("copy-webpack-plugin5"))(patterns),
        ...(host.satisfies(">=4.40") && { 6: (patterns) => new (require("copy-webpack-plugin6"))({ patterns }) }),
      },
      webpack5: { 14: (patterns) => new (require("copy-webpack-plugin"))({ patterns }) },
    };
    for (const [version, copy] of Object.entries(copiers[host.id] ?? {})) {
      test(`follow the files of copy-webpack-plugin ${version}`, async () => {
        const sources = { "public/a/x.txt": "1", "public/b/x.txt": "1", "raw/up.txt": "up", "prod.json": "{ }" };
        const project = createProject(host, sources);
        const end = recorder();
        const patterns = [
          { from: "public", to: "static" },
          { from: "raw", transform: (content) => `${content}!` },
          { from: "prod.json", to: "config.json" },
        ];
        const watcher = await project.watch({ plugins: [end.plugin, copy(patterns)] });
        await watcher.after(() => project.write("prod.json", "{ longer }"));
        await watcher.after(() => project.write("src/index.js", "1;"));
        expect(end.builds.flatMap(({ removed }) => removed)).toEqual([]);
        // webpack 4 does not notice every change deep in a watched folder.
        const rebuildAfter = (change) => watcher.after(() => (change(), watcher.watching.invalidate()));
        await rebuildAfter(() => project.remove("public/a/x.txt"));
        expect(names(end.builds.at(-1).files)).toEqual(["config.json", "main.js", "static/b/x.txt", "up.txt"]);
        expect(end.builds.flatMap(({ removed }) => removed)).toEqual(["static/a/x.txt"]);
        await rebuildAfter(() => project.write("public/a/x.txt", "1"));
        expect(end.builds.slice(1).flatMap(changed)).toContain("static/a/x.txt");
      });
    }
  });
