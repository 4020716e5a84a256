const { addLate, plugin } = require("../support/plugins");
const { createProject, expectClean } = require("../support/project");

module.exports = (host) => {
  describe("where assets come from", () => {
    test("view() gives the bytes that read() copies", async () => {
      const seen = [];
      const probe = plugin((api) =>
        api.onAssets("report", (assets) => {
          assets.write("a.bin", Buffer.from([1, 2]));
          seen.push(assets.view("late.txt").toString(), assets.view("a.bin") === assets.view("a.bin"));
          seen.push(assets.sourceFile("late.txt"));
        }),
      );
      await createProject(host).build({ plugins: [addLate(host, "late.txt", "é"), probe] });
      // Rspack keeps its assets in native memory, so each view is a copy.
      expect(seen).toEqual(["é", host.id !== "rspack", undefined]);
    });

    if (host.id !== "webpack50" && host.satisfies(">=4.40")) {
      test("sourceFile() names the original of a copy", async () => {
        const project = createProject(host, { "static/a.txt": "A" });
        const Copy = require(host.major === 4 ? "copy-webpack-plugin6" : "copy-webpack-plugin");
        let file;
        const probe = plugin((api) => api.onAssets("report", (assets) => (file = assets.sourceFile("a.txt"))));
        await project.build({ plugins: [new Copy({ patterns: [{ from: "static" }] }), probe] });
        expect(file).toBe(project.path("static/a.txt"));
      });
    }

    if (host.htmlPlugins.length === 0) return;

    test.each(host.htmlPlugins)("templates() tells what the loaders of %s made", async (name) => {
      const loader = "module.exports = (html) => `module.exports = ${JSON.stringify(html.toUpperCase())}`;";
      const project = createProject(host, { "page.html": "<p>text</p>", "shout.js": loader });
      const template = `${project.path("shout.js")}!${project.path("page.html")}`;
      let templates;
      const probe = plugin((api) => api.onAssets("report", (_assets, build) => (templates = build.templates())));
      await project.build({ plugins: [new (require(name))({ template }), probe] });
      expect(templates).toEqual([
        {
          file: project.path("page.html"),
          loaders: expect.arrayContaining(["shout.js"]),
          output: expect.stringContaining("<P>TEXT</P>"),
        },
      ]);
    });
  });

  describe("telling a dev server of a change", () => {
    test("addToHash() changes the hash with its text, and an empty text does not", async () => {
      const project = createProject(host);
      const plain = (await project.build({})).stats.hash;
      let text = "";
      const watcher = await project.watch({ plugins: [plugin((api) => api.addToHash(() => text))] });
      const hashes = [watcher.last.stats.hash];
      for (text of ["one", "one", "two"]) {
        hashes.push(expectClean(await watcher.after(() => watcher.watching.invalidate())).stats.hash);
      }
      // Rspack 1 gives each rebuild a hash of its own.
      const repeated = host.id === "rspack" && host.satisfies("<2") ? 2 : 1;
      expect(hashes.map((hash) => hashes.indexOf(hash))).toEqual([0, 1, repeated, 3]);
      expect(hashes[0]).toBe(plain);
    });

    test("addToHash() reports a function that returns no text", async () => {
      const { errors } = await createProject(host).attempt({ plugins: [plugin((api) => api.addToHash(() => 1))] });
      expect(errors).toEqual([expect.stringMatching(/Probe: its addToHash handler failed: .* but returned 1/)]);
    });

    test("removeHotUpdate() removes that of its own build", async () => {
      const project = createProject(host);
      let isRemoving = true;
      const probe = plugin((api) => api.onAssets("transform", (assets) => isRemoving && assets.removeHotUpdate()));
      const plugins = [new host.webpack.HotModuleReplacementPlugin(), probe];
      const watcher = await project.watch({ devtool: "source-map", plugins });
      expectClean(await watcher.after(() => project.write("src/index.js", "console.log(2);")));
      expect(project.outputs()).toEqual(["main.js", "main.js.map"]);
      isRemoving = false;
      expectClean(await watcher.after(() => project.write("src/index.js", "console.log(3);")));
      expect(project.outputs()).toContainEqual(expect.stringMatching(/hot-update\.json$/));
    });
  });
};
