const fs = require("fs");
const { createProject } = require("../support/project");
const { changed, inMemory, on, pause, recorder, runAgain } = require("./support");

module.exports = (host) =>
  describe("only this build's output", () => {
    test("is read when something writes over it, or deletes it, during the deploy", async () => {
      const project = createProject(host, { "src/b.js": "'second';" });
      let seen;
      const done = async (_stats, { files }) => {
        const good = files.map(({ name }) => project.output(name));
        await pause();
        project.write("dist/a.js", "BROKEN");
        project.remove("dist/b.js");
        seen = files.map((file, index) => [
          `${file.read()}` === good[index],
          file.size === Buffer.byteLength(good[index]),
        ]);
      };
      await project.build({ entry: { a: "./src/index.js", b: "./src/b.js" }, plugins: [recorder({ done }).plugin] });
      expect(seen.flat()).toEqual([true, true, true, true]);
    });

    test("is read when something wrote over a file that a rebuild leaves alone", async () => {
      const project = createProject(host, { "src/b.js": "'second';" });
      const end = recorder();
      const entry = { a: "./src/index.js", b: "./src/b.js" };
      const watcher = await project.watch({ entry, plugins: [end.plugin] });
      project.write("dist/b.js", "BROKEN");
      for (const text of ["1;", "2;"]) await watcher.after(() => project.write("src/index.js", text));
      expect(end.builds.map(({ files }) => files[1].read().includes("second"))).toEqual([true, true, true]);
      expect(end.builds.map(changed)).toEqual([["a.js", "b.js"], ["a.js"], ["a.js"]]);
    });

    test("keeps what another plugin or an earlier instance made of it", async () => {
      const project = createProject(host);
      const append = (text) => () => fs.appendFileSync(project.path("dist/main.js"), text);
      const [first, second] = [recorder({ done: append("<second>") }), recorder()];
      await project.build({ plugins: [first.plugin, second.plugin, on("done", append("<first>"))] });
      project.write("dist/main.js", "BROKEN");
      expect(`${second.builds[0].files[0].read()}`).toMatch(/hello[^]*<first><second>$/);
    });

    const copy = (exec, project, options) => exec("cp", ["-r", "dist/.", "site"], { cwd: project.dir, ...options });
    async function deploy(done, { files, prepare = (compiler) => compiler } = {}) {
      const project = createProject(host, { "site/main.js": "LIVE", ...files });
      const end = recorder({ done: (_stats, { exec }) => done(exec, project) });
      const { fatal, warnings } = await project.attempt(prepare(project.compiler({ plugins: [end.plugin] })));
      return { error: fatal?.message, warnings, live: fs.readFileSync(project.path("site/main.js"), "utf8") };
    }
    const overwrite = (project) => pause().then(() => project.write("dist/main.js", "BROKEN"));

    test("reaches a program that names the folder, and not what was written over it", async () => {
      const { error, live } = await deploy((exec, project) => overwrite(project).then(() => copy(exec, project)));
      expect(error).toMatch(/"cp" was not started, since it would read .*main\.js, which has been written over/);
      expect(live).toBe("LIVE");
    });

    test("reaches a program, and not the folder that in-memory output has left stale", async () => {
      const { error, live } = await deploy(copy, { files: { "dist/main.js": "BROKEN" }, prepare: inMemory });
      expect(error).toMatch(/"cp" was not started.*another build left in .*dist.*writeToDisk.*checkOutput: false/);
      expect(live).toBe("LIVE");
    });

    // The others do not depend on the bundler.
    if (host.id !== "webpack5") return;

    test("may be edited by the deploy's own code and programs", async () => {
      const { error, warnings, live } = await deploy(async (exec, project) => {
        fs.appendFileSync(project.path("dist/main.js"), "<code>");
        await pause();
        await exec("sh", ["-c", "printf '<program>' >> dist/main.js"], { cwd: project.dir });
        await pause();
        await copy(exec, project);
      });
      expect({ error, warnings, live }).toEqual({ warnings: [], live: expect.stringMatching(/<code><program>$/) });
    });

    test("is not insisted on with checkOutput: false, and is warned of where a program's use is unknown", async () => {
      const { error, warnings, live } = await deploy(async (exec, project) => {
        await overwrite(project);
        await exec("true");
        await copy(exec, project, { checkOutput: false });
      });
      expect({ error, warnings, live }).toEqual({ warnings: [expect.stringContaining("may read")], live: "BROKEN" });
    });

    describe("in memory, with an earlier build on disk", () => {
      const FILES = {
        "build/main.js": "BROKEN",
        "deploy.sh": '#!/bin/sh\nOUT="$(dirname "$0")/build"\ncp -r "$OUT" site',
        "notify.sh": "#!/bin/sh\n# after the build\necho build finished in build/main.js >> notified",
        "scripts/deploy.js": 'require("./upload");',
        "scripts/upload.js": 'upload(path.join(__dirname, "..", "build"));',
        "scripts/notify.js": 'const build = process.argv[2]; send("the build has finished", build);',
        "package.json": JSON.stringify({
          scripts: { ship: "npm run push", push: "gh-pages -d build", build: "sh notify.sh" },
        }),
        "hosting.json": '{ "public": "build" }',
        "bin/stub": "#!/bin/sh\n",
      };

      /** Every program is a stub that does nothing, since only the call is judged. */
      async function isRefused(calls) {
        const project = createProject(host, FILES);
        fs.symlinkSync("build", project.path("current"));
        for (const name of ["bin/stub", "deploy.sh", "notify.sh"]) fs.chmodSync(project.path(name), 0o755);
        for (const name of ["rsync", "sh", "node", "npm", "hosting", "notify"])
          fs.symlinkSync("stub", project.path(`bin/${name}`));
        const verdicts = {};
        const done = async (_stats, { exec }) => {
          for (const [command, args, options] of calls(project)) {
            const all = { cwd: project.dir, ...options, env: { PATH: project.path("bin"), ...options?.env } };
            const error = await exec(command, args, all).catch((problem) => problem);
            verdicts[JSON.stringify([command, args, options])] =
              error && !/not started/.test(error.message) ? error.message : Boolean(error);
          }
        };
        await runAgain(
          inMemory(project.compiler({ output: { path: project.path("build") }, plugins: [recorder({ done }).plugin] })),
        );
        expect(fs.readFileSync(project.path("build/main.js"), "utf8")).toBe("BROKEN");
        return Object.entries(verdicts);
      }

      test("a program is refused however it is pointed at the folder", async () => {
        const calls = (project) => [
          ...["build", "./build/", "build/main.js", "build/*", "current/", ".", project.path("build")].map((path) => [
            "rsync",
            [path],
          ]),
          ["rsync", ["--dir=build"]],
          ["rsync", ["file=@build/main.js"]],
          ["rsync", [], { cwd: project.path("build") }],
          ["rsync", [], { env: { SOURCE: "build" } }],
          ["sh", ["-c", "cd build && cp -r . ../site"]],
          ["sh", ["-ec", 'echo start; cp -r "$PWD/build" site']],
          ["sh", ["deploy.sh"]],
          ["./deploy.sh", []],
          ["node", ["scripts/deploy.js"]],
          ["node", ["-e", "fs.cpSync('build', 'site')"]],
          ["npm", ["run", "ship"]],
          ["hosting", ["deploy"]],
        ];
        const verdicts = await isRefused(calls);
        expect(verdicts).toHaveLength(19);
        expect(verdicts.filter(([, refused]) => refused !== true)).toEqual([]);
      });

      test("a program that only notifies runs", async () => {
        const verdicts = await isRefused(() => [
          ["notify", ["The build has finished", "", "https://chat.invalid/build"]],
          ["notify", ["build/main.js was rebuilt"]],
          ["notify", ["build-log.txt", "/"]],
          ["sh", ["-c", "echo build finished > notified"]],
          ["sh", ["notify.sh"]],
          ["node", ["scripts/notify.js"]],
          ["node", ["-e", "console.log('build finished')"]],
          ["npm", ["run", "build"]],
          ["notify", ["build"], { checkOutput: false }],
        ]);
        expect(verdicts).toHaveLength(9);
        expect(verdicts.filter(([, refused]) => refused !== false)).toEqual([]);
      });
    });
  });
