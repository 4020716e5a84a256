const fs = require("fs");
const path = require("path");
const { createProject } = require("../support/project");
const { APPLY, ASSET, doctorProject, examine, installed, projectWith, ROOT } = require("./support");

function contentsOf(dir) {
  return Object.fromEntries(
    fs.readdirSync(dir, { withFileTypes: true }).map((entry) => {
      const file = `${dir}/${entry.name}`;
      return [entry.name, entry.isDirectory() ? contentsOf(file) : entry.isFile() && fs.readFileSync(file, "utf8")];
    }),
  );
}

module.exports = (host) =>
  describe(`what the doctor leaves behind on ${host.id}`, () => {
    test("nothing in the project or the temporary folder, whatever is written, cached or cleaned", async () => {
      const writer = `
        const fs = require("fs"), assert = require("assert");
        fs.rmSync("dist", { recursive: true });
        compiler.hooks.done.tapPromise("x", async () => {
          fs.mkdirSync("node_modules/.cache/x", { recursive: true });
          fs.writeFileSync("node_modules/.cache/x/entry", "cached");
          await fs.promises.appendFile("notes.txt", " more");
          assert.equal(fs.readFileSync("notes.txt", "utf8"), "kept more");
          fs.renameSync("notes.txt", "moved.txt");
          await new Promise((resolve) => fs.createWriteStream("stats.json").end("{}", resolve));
          assert.match(fs.readFileSync(compiler.outputPath + "/main.js", "utf8"), /hello/);
        });`;
      const options = `recordsPath: __dirname + "/records.json", ${host.major === 5 ? `cache: { type: "filesystem" }, output: { clean: true }` : ""}`;
      const project = projectWith(
        host,
        { Writer: writer },
        { options, files: { "dist/old.js": "old", "notes.txt": "kept" } },
      );
      const temporary = createProject(host);
      const before = [project.dir, temporary.dir].map(contentsOf);
      expect((await examine(project, [], { TMPDIR: temporary.dir })).statuses).toEqual({ Writer: "ok" });
      expect([project.dir, temporary.dir].map(contentsOf)).toEqual(before);
    });

    test("an older build, with its folders and links, that is cleaned through outputPath", async () => {
      const cleans = `compiler.hooks.afterEmit.tap("x", () => {
        const fs = require("fs"), out = compiler.outputPath;
        ${host.major === 4 ? `fs.unlinkSync(out + "/link"); fs.rmSync(out + "/old", { recursive: true });` : ""}
        require("assert").deepStrictEqual([out, "dist"].flatMap((each) => fs.readdirSync(each)), ["main.js", "main.js"]);
      });`;
      const options = host.major === 5 ? "output: { clean: true }" : "";
      const project = projectWith(host, { Cleans: cleans }, { options, files: { "dist/old/a.js": "old" } });
      fs.symlinkSync(project.path("src"), project.path("dist/link"), "junction");
      const before = contentsOf(project.dir);
      expect(await examine(project)).toMatchObject({ plugins: [{ findings: [] }], others: [] });
      expect(contentsOf(project.dir)).toEqual(before);
    });

    test("a plugin finds the folders as it left them, anywhere in a workspace", async () => {
      const work = `
        const fs = require("fs"), { deepStrictEqual: same } = require("assert");
        compiler.hooks.done.tapPromise("x", async () => {
          same(fs.readdirSync("dist"), ["main.js", "old.js"]);
          fs.unlinkSync("dist/old.js");
          same([fs.existsSync("dist/old.js"), await fs.promises.readdir("dist")], [false, ["main.js"]]);
          fs.renameSync("generated", "previous");
          fs.mkdirSync("generated");
          same([fs.readdirSync("generated"), fs.readFileSync("previous/a.txt", "utf8")], [[], "a"]);
          fs.writeFileSync("../server/assets.json", "new");
        });`;
      const project = doctorProject(host, {
        "package.json": '{ "workspaces": ["*"] }',
        "server/assets.json": "old",
        "app/package.json": "{}",
        "app/src/index.js": "1;",
        "app/dist/old.js": "old",
        "app/generated/a.txt": "a",
        "app/webpack.config.js": `module.exports = { mode: "none", plugins: [function tidy(compiler) { ${work} }] };`,
      });
      const before = contentsOf(project.dir);
      expect((await examine({ dir: project.path("app") })).plugins).toMatchObject([{ name: "tidy", findings: [] }]);
      expect(contentsOf(project.dir)).toEqual(before);
    });

    // The copy plugin is copied without its dependencies, so it must be the one that the checkout has.
    if (host.satisfies("^4.47 || ^5.114"))
      test("no file that an asset names by its absolute path, and the assets keep their names", async () => {
        const server = createProject(host, { "page.html": "kept" });
        const project = doctorProject(host, {
          "public/page.html": "kept",
          "public/a.txt": "kept",
          "dist/index.html": "kept",
          "a.txt": "copied",
          "webpack.config.js": `
          const [Html, Copy, assert] = ["html", "copy", "assert"].map((name) => require(name));
          const folders = [__dirname + "/public", ${JSON.stringify(server.dir)}, ${JSON.stringify(server.path("new/er"))}];
          module.exports = { mode: "none", plugins: [
            new Html({ filename: __dirname + "/dist/index.html" }),
            ...folders.map((folder) => new Html({ filename: folder + "/page.html" })),
            new Copy({ patterns: folders.map((folder) => ({ from: "a.txt", to: folder + "/a.txt" })) }),
            function reads(compiler) {
              compiler.hooks.afterEmit.tap("x", ({ assets }) => {
                for (const folder of folders) assert.equal(require("fs").readFileSync(folder + "/a.txt", "utf8"), "copied");
                assert(assets["index.html"] && assets["../public/a.txt"]);
              });
            },
          ] };`,
        });
        // Copied, so that they find the project's webpack.
        const packages = { html: host.htmlPlugins[0], copy: `copy-webpack-plugin${host.major === 4 ? 6 : ""}` };
        for (const [name, from] of Object.entries(packages)) {
          fs.cpSync(installed(from), project.path(`node_modules/${name}`), { recursive: true });
        }
        const before = [project.dir, server.dir].map(contentsOf);
        const report = await examine(project, [], { NODE_PATH: path.join(ROOT, "node_modules") });
        expect([project.dir, server.dir].map(contentsOf)).toEqual(before);
        expect(report.of("reads").findings).toEqual([]);
        expect(report.others).toEqual([]);
      });

    test("no file that an asset climbs to, or that lies in an output folder which a plugin sets", async () => {
      const server = createProject(host, { "a.txt": "kept", "out/main.js": "kept" });
      const names = [
        "../a.txt",
        ...["a.txt?v=1", "new/er/a.txt"].map((name) => "../".repeat(30) + server.path(name).slice(1)),
      ];
      const climbs = APPLY.onCompilation(`compilation.hooks.additionalAssets.tap("x", () => {
        for (const name of ${JSON.stringify(names)}) compilation.assets[name] = ${ASSET};
      });`);
      const moves = `compiler.outputPath = compiler.options.output.path = ${JSON.stringify(server.path("out"))};`;
      const options = `recordsPath: ${JSON.stringify(server.path("records/all.json"))}`;
      for (const plugins of [{ Climbs: climbs }, { Moves: moves }]) {
        const project = projectWith(host, plugins, { options, files: { "a.txt": "kept" } });
        const before = [project.dir, server.dir].map(contentsOf);
        const { code } = await examine(project);
        expect([project.dir, server.dir].map(contentsOf)).toEqual(before);
        expect(code).toBe(0);
      }
    });

    test("no EndWebpackPlugin callback runs, and other plugins run unless skipped", async () => {
      const server = createProject(host);
      const upload = (name) => `require("fs").writeFileSync(${JSON.stringify(server.path(name))}, "")`;
      const project = projectWith(host, { Uploader: `compiler.hooks.done.tap("x", () => ${upload("uploaded")});` });
      project.write(
        "webpack.config.js",
        `const { EndWebpackPlugin } = require("webpack-plugin-bridge");
         module.exports = { mode: "none", plugins: [new (require("uploader"))(), new EndWebpackPlugin(() => ${upload("deployed")})] };`,
      );
      for (const name of ["Uploader", "uploader"]) {
        expect(await examine(project, ["--skip", name])).toMatchObject({
          code: 0,
          skipped: ["Uploader"],
          plugins: [{ name: "EndWebpackPlugin" }],
        });
      }
      expect(await examine(project, ["--skip", "Uplaoder"])).toMatchObject({
        code: 2,
        error: expect.stringContaining('Did you mean "Uploader"?'),
      });
      expect(fs.readdirSync(server.dir)).toEqual(["src"]);

      await examine(project);
      expect(fs.readdirSync(server.dir)).toEqual(["src", "uploaded"]);
    });

    test("no watcher, for a config that asks for one", async () => {
      const project = doctorProject(host, { "webpack.config.js": `module.exports = { mode: "none", watch: true };` });
      expect(await examine(project)).toMatchObject({ code: 0, plugins: [], others: [] });
    });

    test("no output of the plugins in the JSON", async () => {
      const noise = `console.log("{"); require("fs").writeSync(1, "["); ${APPLY.modern}`;
      expect((await examine(projectWith(host, { Noisy: noise }))).statuses).toEqual({ Noisy: "ok" });
    });
  });
