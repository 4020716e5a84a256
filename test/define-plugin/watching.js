const { plugin } = require("../support/plugins");
const { createProject, expectClean } = require("../support/project");

module.exports = (host) =>
  describe("watching", () => {
    test("tells which files changed or were removed", async () => {
      const project = createProject(host, { "src/index.js": 'require("./a.js");', "src/a.js": "1;" });
      const starts = [];
      const watcher = await project.watch({ plugins: [plugin((api) => api.onStart((start) => starts.push(start)))] });
      expect(starts).toEqual([{ watch: true, rebuild: false, changed: [], removed: [] }]);

      expectClean(await watcher.after(() => project.write("src/a.js", "2;")));
      expect(starts[1]).toMatchObject({ rebuild: true, removed: [] });
      expect(starts[1].changed).toContain(project.path("src/a.js"));

      const before = starts.length;
      await watcher.after(() => project.remove("src/a.js"));
      expect(starts[before].removed).toContain(project.path("src/a.js"));
      expect(starts[before].changed).not.toContain(project.path("src/a.js"));
    });

    test.each([
      ["a file", "notes.txt", "notes.txt"],
      ["a folder", "content", "content/new.txt"],
      ["a file that does not exist yet", "later.txt", "later.txt"],
      ["a file in a folder that does not exist yet", "not/yet.txt", "not/yet.txt"],
    ])("watches %s", async (_what, watched, written) => {
      const project = createProject(host, { "notes.txt": "old", "content/old.txt": "old" });
      const watcher = await project.watch({
        plugins: [plugin((api) => api.onAssets("add", (_assets, build) => build.watchPath(watched)))],
      });
      await watcher.settle();
      expect(watcher.builds).toHaveLength(1);
      expectClean(await watcher.after(() => project.write(written, "new")));
    });

    test("a handler's failure does not end watching", async () => {
      const project = createProject(host);
      const refuseBad = (assets) => {
        if (assets.text("main.js").includes("bad")) throw new Error("no bad code");
      };
      const watcher = await project.watch({ plugins: [plugin((api) => api.onAssets("report", refuseBad))] });
      const failed = await watcher.after(() => project.write("src/index.js", "bad();"));
      expect(failed.errors).toEqual([expect.stringContaining("no bad code")]);
      expectClean(await watcher.after(() => project.write("src/index.js", "good();")));
      expect(project.output("main.js")).toContain("good();");
    });
  });
