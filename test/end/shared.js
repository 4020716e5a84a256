const { plugin } = require("../support/plugins");
const { createProject } = require("../support/project");
const { capture, changed, names, on, onAsync, pause, recorder, runAgain, throws } = require("./support");

const FILES = { "src/a.js": 'require("./both");', "src/b.js": 'require("./both"); 2;', "src/both.js": "0;" };

/** Configs "a" and "b", of which "b" is the slower. */
function configs(end, { a = {}, b = {} } = {}) {
  const config = (name, { plugins = [], ...rest }) => ({
    name,
    entry: { [name]: `./src/${name}.js` },
    plugins: [end.plugin, ...plugins],
    ...rest,
  });
  return [config("a", a), config("b", { ...b, plugins: [onAsync("emit", () => pause(100)), ...(b.plugins ?? [])] })];
}

module.exports = (host) =>
  describe("one instance in several configs", () => {
    const inOrder = { b: { dependencies: ["a"] } };
    const hasQueue = host.id === "webpack5" || host.id === "rspack";

    test("fires once, when all are written, and covers them all", async () => {
      const project = createProject(host, FILES);
      let seen;
      const done = (stats) => {
        seen = { onDisk: project.outputs(), children: stats.toJson().children.length, hasErrors: stats.hasErrors() };
      };
      const end = recorder({ done });
      const page = plugin((api) => api.onAssets("add", (a) => a.write("a.html", "")));
      const b = { output: { path: project.path("dist/b") } };
      await project.build(configs(end, { a: { plugins: [page] }, b }));
      expect(end.counts()).toEqual({ done: 1, failed: 0 });
      expect(seen).toEqual({ onDisk: ["a.html", "a.js", "b/b.js"], children: 2, hasErrors: false });
      expect(names(end.builds[0].files)).toEqual(["a.js", "b.js", "a.html"]);
      expect(end.builds[0].files[1].path).toBe(project.path("dist/b/b.js"));
    });

    test.each([["a"], ["b"], ["a", "b"]].map((broken) => [broken]))("fails once when %j has errors", async (broken) => {
      const project = createProject(host, FILES);
      for (const name of broken) project.write(`src/${name}.js`, `require("./missing-${name}");`);
      const end = recorder();
      await project.attempt(configs(end));
      expect(end.counts()).toEqual({ done: 0, failed: 1 });
      expect(end.errors[0].errors).toHaveLength(broken.length);
      for (const name of broken) expect(end.errors[0].message).toContain(`missing-${name}`);
    });

    test.each([
      ["one that the other runs beside", {}, false],
      ["one that the other depends on", inOrder.b, false],
      ["both", {}, true],
    ])("fails once, and is awaited, after a fatal error in %s", async (_which, b, isBoth) => {
      const fatalAtEmit = { plugins: [onAsync("emit", throws("disk full"))] };
      let hasFinished = false;
      const end = recorder({ failed: () => pause(300).then(() => (hasFinished = true)) });
      const project = createProject(host, FILES);
      const { fatal } = await runAgain(project.compiler(configs(end, { a: fatalAtEmit, b: isBoth ? fatalAtEmit : b })));
      expect({ hasFinished, message: fatal.message }).toEqual({
        hasFinished: true,
        message: expect.stringContaining("disk full"),
      });
      await pause(200);
      expect(end.counts()).toEqual({ done: 0, failed: 1 });
    });

    test("is blocked by an error that the MultiCompiler's done handler adds to a finished config", async () => {
      const end = recorder();
      const project = createProject(host, FILES);
      const compiler = project.compiler(configs(end));
      on("done", ({ stats }) => void stats[0].compilation.errors.push(new Error("mismatch"))).apply(compiler);
      await project.attempt(compiler);
      expect(end.counts()).toEqual({ done: 0, failed: 1 });
      expect(end.errors[0].message).toMatch(/1 error[^]*mismatch/);
    });

    test("a failed deploy comes to failed once, and to the caller", async () => {
      const end = recorder({ done: throws("no route") });
      const { fatal } = await createProject(host, FILES).attempt(configs(end));
      expect(fatal.message).toContain("no route");
      expect(end.counts()).toEqual({ done: 1, failed: 1 });
    });

    test.each(["side by side", "in order", ...(hasQueue ? ["one at a time"] : [])])(
      "fires once for each run of configs that build %s",
      async (how) => {
        const project = createProject(host, FILES);
        const events = [];
        const end = recorder({ done: () => events.push("deploy") });
        const b = { plugins: [on("done", () => void events.push("b"))], ...(how === "in order" && inOrder.b) };
        const all = configs(end, { b }).map((config) => project.config(config));
        const compiler = host.webpack(Object.assign(all, how === "one at a time" && { parallelism: 1 }));
        await runAgain(compiler);
        await project.build(compiler);
        expect(events).toEqual(["b", "deploy", "b", "deploy"]);
      },
    );

    test("covers a separate compiler that has been closed", async () => {
      const project = createProject(host, FILES);
      const end = recorder();
      for (const compiler of configs(end).map((config) => project.compiler(config))) await project.build(compiler);
      expect(end.builds.map(changed)).toEqual([["a.js", "b.js"]]);
    });

    test("waits for separate compilers, and then fires when one runs again", async () => {
      const project = createProject(host, FILES);
      const end = recorder();
      const [a, b] = configs(end).map((config) => project.compiler(config));
      const counts = [];
      for (const compiler of [a, b, a]) counts.push(await runAgain(compiler).then(() => end.builds.length));
      for (const compiler of [a, b])
        await new Promise((resolve) => (compiler.close ? compiler.close(resolve) : resolve()));
      expect(counts).toEqual([0, 1, 2]);
      expect(names(end.builds[1].files)).toEqual(["a.js", "b.js"]);
    });

    test.each([
      ["side by side", {}],
      ["in order", inOrder],
    ])("fires once for each edit to configs that are watched %s", async (_how, overrides) => {
      const project = createProject(host, FILES);
      const end = recorder();
      const watcher = await project.watch(configs(end, overrides));
      for (const name of ["a", "b", "both"]) {
        const before = end.builds.length;
        await watcher.after(() => project.write(`src/${name}.js`, `require("./both"); "edited ${name}".length;`));
        await watcher.until(() => end.builds.length > before);
      }
      await watcher.settle();
      expect(end.builds.map(changed)).toEqual([["a.js", "b.js"], ["a.js"], ["b.js"], ["a.js", "b.js"]]);
      expect(end.builds.map(({ files }) => files.length)).toEqual([2, 2, 2, 2]);
    });

    test("does not deploy a rebuild while another config is still broken", async () => {
      const project = createProject(host, { ...FILES, "src/b.js": "(" });
      const end = recorder();
      const watcher = await project.watch(configs(end));
      const { warnings } = await watcher.after(() => project.write("src/a.js", "1;"));
      expect(warnings).toEqual([expect.stringContaining("another config has failed")]);
      expect(end.counts()).toEqual({ done: 0, failed: 1 });
      await watcher.after(() => project.write("src/b.js", "2;"));
      expect(end.builds.map(changed)).toEqual([["a.js", "b.js"]]);
    });

    test("fails once when one watched config has a fatal error", async () => {
      const end = recorder();
      const a = { plugins: [onAsync("emit", throws("disk full"))] };
      const watcher = await createProject(host, FILES).watch(configs(end, { a }));
      await watcher.settle();
      expect(watcher.builds[0].fatal.message).toContain("disk full");
      expect(end.counts()).toEqual({ done: 0, failed: 1 });
    });

    test("tries a failed deploy again when the other config rebuilds", async () => {
      const project = createProject(host, FILES);
      const end = recorder({ done: () => end.builds.length === 1 && throws("no route")() });
      const watcher = await project.watch(configs(end));
      await watcher.after(() => project.write("src/a.js", "1;"));
      expect(end.counts()).toEqual({ done: 2, failed: 1 });
      expect(changed(end.builds[1])).toEqual(["a.js", "b.js"]);
    });

    if (host.id === "webpack5") {
      test.each([
        ["prints a failed deploy whose stats a rebuild has replaced", true],
        ["does not print a failed deploy that the stats have shown", false],
      ])("%s", async (_name, isOvertaken) => {
        const project = createProject(host, FILES);
        const edit = () => project.write("src/both.js", "1;");
        const done = async () => {
          if (end.builds.length > 1) return;
          if (isOvertaken) edit();
          await pause(600);
          throw new Error("no route");
        };
        const end = recorder({ done });
        const printed = await capture(process.stderr, "write", async () => {
          const watcher = await project.watch(configs(end));
          if (!isOvertaken) {
            expect(watcher.builds[0].stats.toString()).toContain("no route");
            edit();
          }
          await watcher.until(() => end.builds.length > 1);
          await watcher.settle();
        });
        expect(printed.includes("no route")).toBe(isOvertaken);
      });
    }

    test("one config does not write while the other's deploy runs", async () => {
      const project = createProject(host, FILES);
      const events = [];
      const done = async () => {
        if (end.builds.length === 2) project.write("src/a.js", "1;");
        await pause(end.builds.length === 2 ? 600 : 0);
        events.push("deployed");
      };
      const end = recorder({ done });
      const a = { plugins: [onAsync("emit", () => events.push("a"))] };
      const watcher = await project.watch(configs(end, { a }));
      await watcher.after(() => project.write("src/b.js", "3;"));
      await watcher.until(() => events.length >= 5);
      expect(events).toEqual(["a", "deployed", "deployed", "a", "deployed"]);
    });
  });
