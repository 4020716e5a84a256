const { execFile } = require("child_process");
const { promisify } = require("util");
const { definePlugin } = require("../..");
const { plugin } = require("../support/plugins");
const { createProject } = require("../support/project");

const tick = () => new Promise((resolve) => setTimeout(resolve, 20));
const fail = () => {
  throw new Error("out of ink");
};

function recorder(heard) {
  return plugin((api) => {
    api.onDone(() => tick().then(() => heard.push("done")));
    api.onFailed((error) => tick().then(() => heard.push(`failed: ${error.message}`)));
  });
}

module.exports = (host) =>
  describe("a plugin's life", () => {
    test("it is a class of the given name that takes options", async () => {
      const Note = definePlugin("Note", (api, { text = "none" }) => api.onAssets("add", (a) => a.write(text, text)));
      const project = createProject(host);
      await project.build({ plugins: [new Note({ text: "given" }), new Note()] });
      expect(Note.name).toBe("Note");
      expect(project.outputs()).toEqual(["given", "main.js", "none"]);
    });

    test("it reports warnings and errors under its name", async () => {
      const report = (_assets, build) => {
        build.warn("careful");
        build.error(new Error("wrong"));
      };
      const result = await createProject(host).attempt({ plugins: [plugin((api) => api.onAssets("report", report))] });
      expect(result.warnings).toEqual([expect.stringContaining("Probe: careful")]);
      expect(result.errors).toEqual([expect.stringContaining("Probe: wrong")]);
    });

    test.each([
      ["throws", (api) => api.onAssets("transform", fail)],
      ["rejects", (api) => api.onAssets("derive", () => tick().then(fail))],
      ["fails at the start", (api) => api.onStart(fail)],
    ])("a handler that %s fails the build with the name and the cause", async (_how, setup) => {
      const heard = [];
      const { errors } = await createProject(host).attempt({ plugins: [plugin(setup, "Printer"), recorder(heard)] });
      expect(errors).toEqual([expect.stringMatching(/Printer: .*out of ink/)]);
      expect(heard).toEqual([expect.stringMatching(/^failed: [^]*out of ink/)]);
    });

    if (host.id !== "webpack3") {
      test("in production a failed handler keeps the files off the disk", async () => {
        const project = createProject(host);
        await project.attempt({ mode: "production", plugins: [plugin((api) => api.onAssets("transform", fail))] });
        expect(project.outputs()).toEqual([]);
      });
    }

    // In another process webpack 5.0 has no stand-in for MD4, and Rspack never lets a process run dry.
    if (host.id !== "webpack50" && host.id !== "rspack") {
      test("a handler that can never finish is named, and the build ends", async () => {
        const project = createProject(host, {
          "build.js": `
            const { definePlugin } = require(${JSON.stringify(require.resolve("../.."))});
            const Stuck = definePlugin("Stuck", (api) => api.onAssets("add", () => new Promise(() => {})));
            require(${JSON.stringify(require.resolve(host.package))})(
              { entry: "./src/index.js", output: { filename: "main.js" }, plugins: [new Stuck()] },
              (error, stats) => console.log((error || stats.compilation.errors[0]).message),
            );`,
        });
        const options = { cwd: project.dir, timeout: 30_000 };
        const { stdout } = await promisify(execFile)(process.execPath, ["build.js"], options);
        expect(stdout).toContain('Stuck: its "add" handler has not settled its promise');
      });
    }

    test("a mistake in the set-up is named at once", () => {
      const start = (setup) => () => createProject(host).compiler({ plugins: [plugin(setup)] });
      expect(start((api) => api.onAssets("transfrom", () => {}))).toThrow(/Probe: .*Did you mean "transform"/);
      expect(start(async () => {})).toThrow(/Probe: its set-up must be synchronous/);
    });

    test("done is awaited, and only heard after a good build", async () => {
      const heard = [];
      await createProject(host).build({ plugins: [recorder(heard)] });
      expect(heard).toEqual(["done"]);
      await createProject(host, { "src/index.js": "(" }).attempt({ plugins: [recorder(heard)] });
      expect(heard).toEqual(["done", expect.stringMatching(/^failed: The build has 1 error/)]);
    });

    test("failed is heard once for a fatal error", async () => {
      const heard = [];
      const refuse = (_compilation, callback) => callback(new Error("disk full"));
      const fatalAtEmit = {
        apply: (c) => (c.hooks ? c.hooks.emit.tapAsync("Fatal", refuse) : c.plugin("emit", refuse)),
      };
      const { fatal } = await createProject(host).attempt({ plugins: [fatalAtEmit, recorder(heard)] });
      expect(fatal.message).toContain("disk full");
      expect(heard).toEqual([expect.stringMatching(/^failed: [^]*disk full/)]);
    });

    test("done handlers run by rising order", async () => {
      const heard = [];
      const at = (order) => plugin((api) => api.onDone(() => heard.push(order), { order }));
      await createProject(host).build({ plugins: [Infinity, 1, undefined, -1].map(at) });
      expect(heard).toEqual([-1, undefined, 1, Infinity]);
      expect(() => createProject(host).compiler({ plugins: [at("last")] })).toThrow(/order .* must be a number/);
    });

    test("a failing done handler reaches the caller", async () => {
      const { fatal } = await createProject(host).attempt({ plugins: [plugin((api) => api.onDone(fail))] });
      expect(fatal.message).toMatch(/Probe: its done handler failed: out of ink/);
    });

    test("trackOutput gives a done handler the files as written", async () => {
      const project = createProject(host);
      let seen;
      const lister = plugin((api) => {
        const output = api.trackOutput();
        api.onAssets("add", (assets) => assets.write("docs/a.html?v=1", "ä"));
        api.onDone(() => (seen = output()));
      });
      await project.build({ plugins: [lister] });
      expect(seen).toMatchObject({ dir: project.path("dist"), inMemory: false, files: { length: 2 } });
      const page = seen.files.find(({ isPage }) => isPage);
      expect(page).toMatchObject({ name: "docs/a.html", path: project.path("dist/docs/a.html"), size: 2 });
      expect(page.read().toString()).toBe("ä");
    });

    test("watching lasts from the first watch build until the watcher is closed", async () => {
      let api;
      const project = createProject(host);
      const compiler = project.compiler({ plugins: [plugin((given) => void (api = given))] });
      const states = [api.watching];
      const watcher = await project.watch(compiler);
      states.push(api.watching);
      await watcher.close();
      expect([...states, api.watching]).toEqual([false, true, false]);
    });

    test("isBuildDue tells of a config that is waiting for another, in each run", async () => {
      const [apis, seen] = [[], []];
      const shared = plugin((api) => {
        apis.push(api);
        api.onDone(() => seen.push(apis.map((each) => each.isBuildDue(apis)).join()));
      });
      const project = createProject(host);
      const compiler = project.compiler([
        { name: "a", plugins: [shared] },
        { name: "b", dependencies: ["a"], plugins: [shared] },
      ]);
      await new Promise((resolve) => compiler.run(resolve));
      await project.build(compiler);
      expect(seen).toEqual(["false,true", "false,false", "false,true", "false,false"]);
    });

    test("a child compiler does not run the handlers again", async () => {
      const calls = [];
      const runChild = (compilation, callback) => compilation.createChildCompiler("child", {}, []).runAsChild(callback);
      const parent = {
        apply: (c) => (c.hooks ? c.hooks.make.tapAsync("Parent", runChild) : c.plugin("make", runChild)),
      };
      const counter = plugin((api) => {
        api.onStart(() => calls.push("start"));
        api.onAssets("add", () => calls.push("add"));
        api.onDone(() => calls.push("done"));
      });
      await createProject(host).build({ plugins: [counter, parent] });
      expect(calls).toEqual(["start", "add", "done"]);
    });

    test("one instance serves several compilers", async () => {
      const project = createProject(host);
      const shared = plugin((api) => api.onAssets("derive", (assets) => assets.write(`${assets.names()}.txt`, "")));
      await project.build(["a", "b"].map((name) => ({ entry: { [name]: "./src/index.js" }, plugins: [shared] })));
      expect(project.outputs()).toEqual(["a.js", "a.js.txt", "b.js", "b.js.txt"]);
    });
  });
