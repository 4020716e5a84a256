const { setTimeout: sleep } = require("timers/promises");
const v8 = require("v8");
const vm = require("vm");
const { createProject, expectClean } = require("../../support/project");
const { atEmit, GRAPH_FILES, old, unwrapped } = require("./support");

module.exports = (host) =>
  describe("old ways to watch", () => {
    test("fileDependencies holds the build's files and nothing else", async () => {
      const project = createProject(host, { ...GRAPH_FILES, "package.json": "{}" });
      let files;
      await project.build({ plugins: [atEmit(({ fileDependencies }) => (files = fileDependencies.slice().sort()))] });
      expect(files).toEqual(
        Object.keys(GRAPH_FILES)
          .sort()
          .map((name) => project.path(name)),
      );
    });

    test.each([
      ["push", (compilation, path) => compilation.fileDependencies.push(path)],
      ["add", (compilation, path) => compilation.fileDependencies.add(path)],
      ["assignment", (compilation, path) => (compilation.fileDependencies = compilation.fileDependencies.concat(path))],
      ["its folder", (compilation, path) => compilation.contextDependencies.push(path.replace("/notes.txt", ""))],
    ])("a file is watched by %s", async (_how, watch) => {
      const project = createProject(host, { "data/notes.txt": "one" });
      const watcher = await project.watch({
        plugins: [atEmit((compilation) => watch(compilation, project.path("data/notes.txt")))],
      });
      expectClean(await watcher.after(() => project.write("data/notes.txt", "two")));
      await watcher.after(() => project.write("src/index.js", "stillWatched();"));
      expect(project.output("main.js")).toContain("stillWatched");
    });

    test("a file in a watched folder is read afresh", async () => {
      const project = createProject(host, { "data/notes.txt": "one" });
      let text;
      const read = ({ contextDependencies, inputFileSystem }) => {
        contextDependencies.push(project.path("data"));
        text = String(inputFileSystem.readFileSync(project.path("data/notes.txt")));
      };
      const watcher = await project.watch({ plugins: [atEmit(read)] });
      await watcher.after(() => project.write("data/notes.txt", "two"));
      expect(text).toBe("two");
    });

    async function countRetainedCompilations(createPlugin) {
      const project = createProject(host);
      const compilations = [];
      const note = (compilation) =>
        compilation.compiler.parentCompilation || compilations.push(new WeakRef(compilation));
      const compiler = project.compiler({
        plugins: [new (require(host.htmlPlugins[0]))(), createPlugin(note)],
      });
      let watching;
      await new Promise((resolve) => {
        const next = () => (compilations.length > 3 ? resolve() : watching.invalidate());
        watching = compiler.watch({ ignored: /./ }, () => setImmediate(next));
      });
      v8.setFlagsFromString("--expose-gc");
      for (let round = 0; round < 3; round++) await sleep(20).then(vm.runInNewContext("() => gc()"));
      const retained = compilations.slice(0, -1).filter((reference) => reference.deref()).length;
      await new Promise((resolve) => watching.close(resolve));
      return retained;
    }

    test("a chunk that html-webpack-plugin caches keeps no old compilation alive", async () => {
      const wrapped = (note) => old((compiler) => compiler.plugin("compilation", note));
      const plain = (note) => unwrapped(({ hooks }) => hooks.compilation.tap("Note", note));
      // An older webpack 5 and its html-webpack-plugin keep one by themselves.
      const expected = host.satisfies("5 <5.114") ? await countRetainedCompilations(plain) : 0;
      expect(await countRetainedCompilations(wrapped)).toBe(expected);
    });

    test("mtimes and fileTimestamps tell what changed", async () => {
      const project = createProject(host, GRAPH_FILES);
      const [changed, times] = [[], []];
      const onRun = (watching, callback) => {
        changed.push(Object.keys(watching.compiler.watchFileSystem.watcher.mtimes));
        callback();
      };
      const a = project.path("src/a.js");
      const watcher = await project.watch({
        plugins: [
          old((compiler) => compiler.plugin("watch-run", onRun)),
          atEmit(({ fileTimestamps }) =>
            times.push([fileTimestamps.get(a), fileTimestamps[a], Object.keys(fileTimestamps).includes(a)]),
          ),
        ],
      });
      expectClean(await watcher.after(() => project.write("src/a.js", "2;")));
      expect([changed[0], changed[1]]).toEqual([[], [a]]);
      expect(times[1]).toEqual([Number(times[1][0]), times[1][0], true]);
    });
  });
