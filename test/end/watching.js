const v8 = require("v8");
const vm = require("vm");
const { EndWebpackPlugin } = require("../..");
const { createProject } = require("../support/project");
const { on, onAsync, pause, recorder, throws } = require("./support");

const edit = (watcher, project, text) => watcher.after(() => project.write("src/index.js", text));

module.exports = (host) =>
  describe("in watch mode", () => {
    test("each build is one call, and watching outlives a compile error and a failed deploy", async () => {
      const project = createProject(host);
      const end = recorder({ done: (_stats, { files }) => files[0].read().includes("refuse") && throws("no route")() });
      const watcher = await project.watch({ plugins: [end.plugin] });
      await edit(watcher, project, "(");
      const refused = await edit(watcher, project, "'refuse'.length;");
      expect(refused).toMatchObject({
        fatal: undefined,
        errors: [expect.stringMatching(/EndWebpackPlugin.*no route/)],
      });
      expect((await edit(watcher, project, "1;")).errors).toEqual([]);
      expect(end.counts()).toEqual({ done: 3, failed: 2 });
      expect(end.builds.map(({ watch }) => watch)).toEqual([true, true, true]);
    });

    test('"first" goes on until one deploy has succeeded', async () => {
      const project = createProject(host, { "src/index.js": "(" });
      const end = recorder({ watch: "first", done: () => end.builds.length === 1 && throws("no route")() });
      const watcher = await project.watch({ plugins: [end.plugin] });
      for (const text of ["1;", "2;", "3;", "("]) await edit(watcher, project, text);
      expect(end.counts()).toEqual({ done: 2, failed: 2 });
    });

    test('"never" calls nothing while watching, and still does in a single build', async () => {
      const project = createProject(host);
      const end = recorder({ watch: "never" });
      const watcher = await project.watch({ plugins: [end.plugin] });
      await edit(watcher, project, "(");
      await watcher.close();
      expect(end.counts()).toEqual({ done: 0, failed: 0 });
      project.write("src/index.js", "1;");
      await project.build({ plugins: [end.plugin] });
      expect(end.counts()).toEqual({ done: 1, failed: 0 });
    });

    test("a rebuild and its deploy wait for the deploy that is running", async () => {
      const project = createProject(host);
      const events = [];
      const done = async () => {
        events.push("deploy");
        if (end.builds.length === 2) watcher.watching.invalidate();
        await pause(200);
        events.push("deployed");
      };
      const end = recorder({ done });
      const watcher = await project.watch({ plugins: [end.plugin, onAsync("emit", () => events.push("write"))] });
      await edit(watcher, project, "1;");
      await watcher.until(() => events.length >= 9);
      expect(events).toEqual([1, 2, 3].flatMap(() => ["write", "deploy", "deployed"]));
    });

    test("the next deploy waits for one that has timed out and is still running", async () => {
      const project = createProject(host);
      const events = [];
      const done = async () => {
        events.push("deploy");
        if (end.builds.length === 1) await pause(1000);
        events.push("deployed");
      };
      const end = recorder({ done, timeout: 100 });
      const watcher = await project.watch({ plugins: [end.plugin] });
      await watcher.after(() => watcher.watching.invalidate());
      expect(events).toEqual(["deploy", "deployed", "deploy", "deployed"]);
      expect(end.counts()).toEqual({ done: 2, failed: 1 });
    });

    if (host.id === "webpack4" || host.id === "webpack5") {
      test("but not for ever", async () => {
        const project = createProject(host);
        const end = recorder({ done: () => end.builds.length === 1 && new Promise(() => {}), timeout: 100 });
        const watcher = await project.watch({ plugins: [end.plugin] });
        expect((await edit(watcher, project, "1;")).errors).toEqual([]);
        expect(end.counts()).toEqual({ done: 2, failed: 1 });
      });
    }

    test("a fatal error comes to failed once", async () => {
      const end = recorder();
      const watcher = await createProject(host).watch({ plugins: [end.plugin, onAsync("emit", throws("disk full"))] });
      expect(watcher.last.fatal.message).toContain("disk full");
      expect(end.counts()).toEqual({ done: 0, failed: 1 });
    });

    if (host.id !== "webpack3") {
      test("nothing is deployed while a build that started in another plugin's done handler runs", async () => {
        const project = createProject(host);
        let [isBuilding, dones] = [false, 0];
        const seen = [];
        const restart = () => (++dones === 2 ? (watcher.watching.invalidate(), pause(50)) : undefined);
        const slow = onAsync("emit", () => ((isBuilding = true), pause(150).then(() => (isBuilding = false))));
        const end = recorder({ done: () => seen.push(isBuilding) });
        const watcher = await project.watch({ plugins: [end.plugin, slow, onAsync("done", restart)] });
        await edit(watcher, project, "1;");
        await watcher.until(() => watcher.builds.length >= 3);
        expect(seen.length).toBeGreaterThan(1);
        expect(seen).not.toContain(true);
      });

      test("so does another plugin's failing done handler", async () => {
        const end = recorder();
        await createProject(host).watch({ plugins: [end.plugin, on("done", throws("no report"))] });
        expect(end.counts()).toEqual({ done: 0, failed: 1 });
        expect(end.errors[0].message).toContain("no report");
      });
    }

    // Rspack holds its compilations from native code.
    if (host.id !== "rspack") {
      test("200 rebuilds retain no old compilation", async () => {
        const compilations = [];
        const handmade = onAsync("emit", (compilation) => {
          compilations.push(new WeakRef(compilation));
          const text = String(compilations.length);
          compilation.assets["build.txt"] = { source: () => text, size: () => compilation.errors.length + 1 };
        });
        // From halfway on the deploys fail, so that an old one stays the one to compare with.
        const done = () => compilations.length > 100 && throws("no route")();
        const end = new EndWebpackPlugin(done, () => {});
        const compiler = createProject(host).compiler({ cache: false, plugins: [handmade, end] });
        let watching;
        await new Promise((resolve) => {
          const next = () => (compilations.length > 200 ? resolve() : watching.invalidate());
          watching = compiler.watch({ ignored: /./ }, () => setImmediate(next));
        });
        v8.setFlagsFromString("--expose-gc");
        for (let round = 0; round < 3; round++) await pause().then(vm.runInNewContext("() => gc()"));
        const retained = compilations.slice(0, -1).flatMap((reference, index) => (reference.deref() ? index : []));
        await new Promise((resolve) => watching.close(resolve));
        expect(retained).toEqual([]);
      });
    }
  });
