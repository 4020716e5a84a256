const crypto = require("crypto");
const fs = require("fs");
const path = require("path");
const { addAtEmit, plugin } = require("../support/plugins");
const { createProject } = require("../support/project");
const { inMemory, names, on, onAsync, recorder } = require("./support");

const sha256 = (bytes) => crypto.createHash("sha256").update(bytes).digest("hex");
const add = (assets) =>
  plugin((api) => api.onAssets("add", ({ write }) => Object.entries(assets).forEach((asset) => write(...asset))));

function expectToMatchDisk(project, build) {
  expect(names(build.files).sort()).toEqual(project.outputs());
  for (const file of build.files) {
    const bytes = project.output(file.name, null);
    expect(file.read()).toEqual(bytes);
    expect(file).toMatchObject({ path: project.path(`dist/${file.name}`), size: bytes.length, hash: sha256(bytes) });
  }
}

module.exports = (host) =>
  describe("build.files", () => {
    test("is the whole output, also when the same files were already there", async () => {
      const project = createProject(host);
      const assets = { "img/dot.bin": Buffer.from([0, 255, 128]), "empty.txt": "" };
      for (const end of [recorder(), recorder()]) {
        const plugins = [end.plugin, add(assets), addAtEmit("late.txt", "größer")];
        await project.attempt({ devtool: "source-map", output: { filename: "js/[name].[chunkhash].js" }, plugins });
        expect(end.builds[0].files).toHaveLength(5);
        expectToMatchDisk(project, end.builds[0]);
      }
    });

    test("has real paths for names with a query or a #", async () => {
      const project = createProject(host);
      const end = recorder();
      const plugins = [end.plugin, add({ "font.svg#icons": "<svg/>" })];
      await project.build({ output: { filename: "[name].js?v=[chunkhash]" }, plugins });
      expect(names(end.builds[0].files)).toContain("main.js");
      expectToMatchDisk(project, end.builds[0]);
    });

    test("fills in a hash in output.path", async () => {
      const project = createProject(host);
      const end = recorder();
      const output = { path: project.path(host.hasProcessAssets ? "dist/[fullhash]" : "dist/[hash]") };
      await project.build({ output, plugins: [end.plugin] });
      expect(end.builds[0].files).toMatchObject([{ name: "main.js", path: project.path(`dist/${project.outputs()}`) }]);
    });

    test("puts pages last", async () => {
      const end = recorder();
      const assets = { "a.html": "a", "a.html.gz": "z", "b/INDEX.HTM?x": "b", "html.css": "", "z.js": "" };
      await createProject(host).build({ plugins: [add(assets), end.plugin] });
      expect(names(end.builds[0].files)).toEqual(["html.css", "main.js", "z.js", "a.html.gz", "a.html", "b/INDEX.HTM"]);
    });

    for (const name of host.htmlPlugins) {
      test(`knows a page of ${name} whatever its extension`, async () => {
        const end = recorder();
        await createProject(host).build({ plugins: [new (require(name))({ filename: "index.php" }), end.plugin] });
        expect(names(end.builds[0].files)).toEqual(["main.js", "index.php"]);
      });
    }

    test("follows what other plugins do to the files once they are written", async () => {
      const project = createProject(host);
      const end = recorder();
      const tidy = on("done", () => {
        project.remove("dist/main.js.map");
        project.write("dist/main.js", "edited");
      });
      await project.build({ devtool: "source-map", plugins: [end.plugin, tidy] });
      expect(names(end.builds[0].files)).toEqual(["main.js"]);
      expectToMatchDisk(project, end.builds[0]);
    });

    test("reads in-memory output, and not an older file on disk", async () => {
      const project = createProject(host, { "dist/main.js": "old" });
      const end = recorder();
      const compiler = inMemory(project.compiler({ plugins: [end.plugin] }));
      await project.build(compiler);
      const bytes = compiler.outputFileSystem.readFileSync(project.path("dist/main.js"));
      expect(end.builds[0]).toMatchObject({ inMemory: true, files: [{ size: bytes.length, hash: sha256(bytes) }] });
      expect(end.builds[0].files[0].read().toString()).toContain("hello");
    });

    test("a wrapper around the disk is not memory", async () => {
      const project = createProject(host);
      const end = recorder();
      const compiler = project.compiler({ plugins: [end.plugin] });
      const mkdirp = (dir, callback) => fs.mkdir(dir, { recursive: true }, callback);
      compiler.outputFileSystem = { ...fs, mkdirp, join: path.join };
      await project.build(compiler);
      expect(end.builds[0].inMemory).toBe(false);
    });

    if (!host.hasProcessAssets) {
      test("reads from a file system that can only write", async () => {
        const project = createProject(host);
        const end = recorder();
        const compiler = project.compiler({ plugins: [end.plugin] });
        const accept = (...args) => args.at(-1)();
        compiler.outputFileSystem = { mkdirp: accept, writeFile: accept, join: path.join };
        await project.build(compiler);
        expect(end.builds[0].inMemory).toBe(true);
        expect(end.builds[0].files[0].read().toString()).toContain("hello");
      });
    }

    test("reads and hashes only what is asked for", async () => {
      const project = createProject(host);
      const [{ readFileSync }, { createHash }] = [fs, crypto];
      const work = [];
      const spy = onAsync("afterEmit", () => {
        const read = (file, ...rest) => {
          if (String(file).startsWith(project.path("dist"))) work.push(`read ${path.basename(file)}`);
          return readFileSync(file, ...rest);
        };
        for (const owner of [fs, compiler.outputFileSystem]) if (owner.readFileSync) owner.readFileSync = read;
        crypto.createHash = (algorithm) => (work.push(algorithm), createHash(algorithm));
      });
      const done = (_stats, { files, removed }) => {
        work.push(`listed ${files.map(({ name, size }) => size > 0 && name)} and ${removed.length} removed`);
        return files[0].hash + files[0].hash;
      };
      const compiler = project.compiler({ plugins: [spy, add({ "z.txt": "z" }), recorder({ done }).plugin] });
      try {
        await project.build(compiler);
      } finally {
        for (const owner of [fs, compiler.outputFileSystem]) if (owner.readFileSync) owner.readFileSync = readFileSync;
        crypto.createHash = createHash;
      }
      expect(work).toEqual(["listed main.js,z.txt and 0 removed", "sha256", "read main.js"]);
    });

    test("leaves out hot updates and their source maps", async () => {
      const project = createProject(host);
      const end = recorder();
      const hash = host.hasProcessAssets ? "[fullhash]" : "[hash]";
      const renamed = { hotUpdateChunkFilename: `hot/[id].${hash}.js`, hotUpdateMainFilename: `hot/${hash}.json` };
      const watcher = await project.watch({
        mode: "development",
        devtool: "source-map",
        output: renamed,
        plugins: [new host.webpack.HotModuleReplacementPlugin(), add({ "hot-update.txt": "mine" }), end.plugin],
      });
      for (const text of ["1;", "2;"]) await watcher.after(() => project.write("src/index.js", text));
      expect(project.outputs().length).toBeGreaterThan(6);
      expect(names(end.builds.at(-1).files)).toEqual(["hot-update.txt", "main.js", "main.js.map"]);
      expect(end.builds.flatMap(({ removed }) => removed)).toEqual([]);
    });
  });
