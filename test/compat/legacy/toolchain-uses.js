// What dev servers, command lines and Angular CLI do with the old API. test/projects runs the tools themselves.
const fs = require("fs");
const path = require("path");
const { legacy, requireLegacy } = require("../../..");
const { createProject, expectClean } = require("../../support/project");
const { atEmit, GRAPH_FILES, old, onCompilation } = require("./support");

module.exports = (host) =>
  describe("what toolchains use", () => {
    function createWithWebpack(files) {
      const project = createProject(host, { "node_modules/.keep": "", ...files });
      fs.symlinkSync(
        path.dirname(require.resolve(`${host.package}/package.json`)),
        project.path("node_modules/webpack"),
      );
      return [project, (request) => requireLegacy(request, project.dir)];
    }

    test.each([
      ["files", (entry) => entry],
      ["a function", (entry) => async () => entry],
    ])("a second call of entryOption with %s replaces the entry", async (_kind, asOption) => {
      const files = { "src/index.js": 'ran.push("app");', "src/client.js": 'ran.push("client");' };
      const project = createProject(host, files);
      const callAgain = (compiler) =>
        compiler.plugin("after-resolvers", () => {
          compiler.hooks.entryOption.call(project.dir, asOption({ main: ["./src/client.js", "./src/index.js"] }));
        });
      await project.build({ plugins: [old(callAgain)] });
      const ran = [];
      new Function("ran", project.output("main.js"))(ran);
      expect(ran).toEqual(["client", "app"]);
    });

    test("a chunk template's files are not rendered for a hot update", async () => {
      const project = createProject(host, GRAPH_FILES);
      const names = new Set();
      const watchManifests = onCompilation(({ chunkTemplate }) =>
        chunkTemplate.hooks.renderManifest.tap("Test", (_files, { chunk }) => void names.add(chunk.name)),
      );
      const watcher = await project.watch({ plugins: [watchManifests, new host.webpack.HotModuleReplacementPlugin()] });
      expectClean(await watcher.after(() => project.write("src/lazy.js", "console.log(2);")));
      expect(project.outputs().join()).toContain("hot-update.js");
      expect([...names]).toEqual(["lazy"]);
    });

    test("a subclass of ProgressPlugin keeps options of its own", async () => {
      const [project, load] = createWithWebpack();
      const shares = [];
      class Bar extends load("webpack").ProgressPlugin {
        options = { colour: "green" };
        handler = (share) => shares.push(share);
      }
      await project.build({ plugins: [legacy(new Bar())] });
      expect(shares).toContain(1);
    });

    test("a handler that asks for a context reports its progress through it", async () => {
      const messages = [];
      const progress = new host.webpack.ProgressPlugin((_share, ...words) => messages.push(...words));
      const reports = onCompilation(({ hooks }) =>
        hooks.optimize.tap({ name: "Test", context: true }, (context) => context.reportProgress(0.5, "half way")),
      );
      await createProject(host).build({ plugins: [progress, reports] });
      expect(messages).toContain("half way");
    });

    test("dependencyReference names the chunk of an import()", async () => {
      const [project, load] = createWithWebpack({ "src/index.js": 'import("./a.js");', "src/a.js": "console.log(1);" });
      const ImportBlock = load("webpack/lib/dependencies/ImportDependenciesBlock");
      const nameChunks = onCompilation(({ hooks }) =>
        hooks.dependencyReference.tap("Test", (_reference, { block }) => {
          if (block instanceof ImportBlock && block.chunkName === null) block.chunkName = "named";
        }),
      );
      await project.build({ plugins: [nameChunks] });
      expect(project.outputs()).toEqual(["main.js", "named.js"]);
    });

    test("a context module lists its folder", async () => {
      const project = createProject(host, { "src/index.js": 'require.context("./all");', "src/all/a.js": "" });
      let folders;
      const list = ({ modules }) =>
        (folders = modules.flatMap((module) => [
          ...(module.contextDependencies ?? module.buildInfo.contextDependencies ?? []),
        ]));
      await project.build({ plugins: [atEmit(list)] });
      expect(folders).toEqual([project.path("src/all")]);
    });

    test("an input file system needs no lstat", async () => {
      const project = createProject(host, { "src/index.js": 'require.context("./all");', "src/all/a.js": "found();" });
      const decorate = (compiler) => {
        const inner = compiler.inputFileSystem;
        const names = ["stat", "readdir", "readFile", "readJson", "readlink", "purge"];
        compiler.inputFileSystem = Object.fromEntries(names.map((name) => [name, (...args) => inner[name](...args)]));
      };
      await project.build({ mode: "development", plugins: [old(decorate)] });
      expect(project.output("main.js")).toContain("found()");
    });

    test("printed stats follow old options, inherited ones too", async () => {
      const project = createProject(host, GRAPH_FILES);
      let texts;
      const options = [{}, Object.create({ maxModules: 0 }), { exclude: [/a\.js/] }];
      const print = (stats) => (texts = options.map((each) => stats.toString(each)));
      await project.build({ plugins: [old((compiler) => compiler.plugin("done", print))] });
      expect(texts.map((text) => text.includes("src/a.js"))).toEqual([true, false, false]);
    });
  });
