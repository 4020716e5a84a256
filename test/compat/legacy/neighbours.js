const { execFile } = require("child_process");
const { promisify } = require("util");
const cloneDeep = require("lodash/cloneDeep");
const { legacy } = require("../../..");
const { createProject } = require("../../support/project");
const { asset, atEmit, old, OldPlugin, onCompilation, unwrapped } = require("./support");

const later = () => new Promise((resolve) => setTimeout(resolve, 10));

module.exports = (host) =>
  describe("a wrapped plugin and its neighbours", () => {
    /** Uses the old API in a way that this host only warns of. */
    const warnedOf = (compiler) => (compilation) =>
      host.major === 4 ? compiler.plugin("done", () => {}) : compilation.chunks.length;

    test("an unwrapped plugin warns as before, even while a wrapped one is waiting", async () => {
      const busy = old((compiler) => compiler.hooks.make.tapPromise("Old", () => later().then(later)));
      const neighbour = unwrapped((compiler) =>
        compiler.hooks.make.tapPromise("Neighbour", (compilation) =>
          later().then(() => warnedOf(compiler)(compilation)),
        ),
      );
      const alone = await createProject(host).attempt({ plugins: [neighbour] });
      const beside = await createProject(host).attempt({ plugins: [busy, neighbour] });
      expect(alone.deprecations).toHaveLength(1);
      expect(beside.deprecations).toEqual(alone.deprecations);
    });

    test("an unwrapped plugin that runs from a wrapped one's callback sees webpack as it is", async () => {
      const describeTo = (seen) =>
        unwrapped((compiler) =>
          compiler.hooks.emit.tap("Neighbour", ({ chunks, hooks, fileDependencies }) => {
            const [chunk] = chunks;
            seen.push(
              typeof compiler.plugin,
              Array.isArray(chunks),
              Array.isArray(chunk.files),
              typeof chunk.isInitial,
            );
            seen.push(Object.isFrozen(hooks), typeof fileDependencies.push, compiler.options.entry);
          }),
        );
      const [alone, beside] = [[], []];
      await createProject(host).build({ plugins: [describeTo(alone)] });
      await createProject(host).build({ plugins: [atEmit(({ chunks }) => chunks[0].files), describeTo(beside)] });
      expect(beside).toEqual(alone);
    });

    test.each([
      "emit",
      "additionalAssets",
      "optimizeChunkAssets",
      "afterOptimizeChunkAssets",
      "optimizeAssets",
      "afterOptimizeAssets",
    ])("the order of all plugins is kept on %s", async (hook) => {
      const order = [];
      const tap = ({ hooks }, name) => hooks[hook]?.tap(name, () => void order.push(name));
      const note = (name) =>
        unwrapped((compiler) => {
          tap(compiler, name);
          compiler.hooks.compilation.tap(name, (compilation) => tap(compilation, name));
        });
      await createProject(host).attempt({
        plugins: [legacy(note("a")), note("b"), legacy(note("c")), note("d"), ...legacy([note("e")])],
      });
      expect(order).toEqual(["a", "b", "c", "d", "e"]);
    });

    test("it gets the real compiler and compilation, and keeps its class and fields", async () => {
      const seen = {};
      const plugin = unwrapped((compiler) => {
        Object.assign(seen, { compiler, place: compiler.options.plugins.indexOf(plugin) });
        compiler.plugin("done", ({ compilation }) => (seen.compilation = compilation));
      });
      const { stats } = await createProject(host).build({ plugins: [legacy(legacy(Object.freeze(plugin)))] });
      const { compiler } = stats.compilation;
      expect([seen.compiler === compiler, seen.compilation === stats.compilation, seen.place]).toEqual([true, true, 0]);
      expect(compiler.options.plugins.find((each) => each instanceof OldPlugin).setUp).toBe(plugin.setUp);
    });

    test("work that it does after its handler has ended still sees the old API", async () => {
      let finish;
      const late = new Promise((resolve) => (finish = resolve));
      const plugin = atEmit((compilation) =>
        setTimeout(() => finish(compilation.chunks[0].mapModules(({ id }) => id)), 50),
      );
      await createProject(host).build({ plugins: [plugin] });
      expect(await late).toEqual([0]);
    });

    test("one instance serves several configs, and works as a minimizer", async () => {
      const project = createProject(host);
      const minify = onCompilation((compilation) =>
        compilation.plugin("optimize-chunk-assets", ([chunk], callback) => {
          compilation.assets[chunk.files[0]] = asset(`${chunk.name} ${chunk.entryModule.id}`);
          callback();
        }),
      );
      const optimization = { minimize: true, minimizer: [minify] };
      await project.build(["a", "b"].map((name) => ({ entry: { [name]: "./src/index.js" }, optimization })));
      expect([project.output("a.js"), project.output("b.js")]).toEqual(["a 0", "b 0"]);
    });

    test("a throw in a handler fails the build under the plugin's name", async () => {
      const { fatal } = await createProject(host).attempt({
        plugins: [atEmit((compilation) => compilation.nothing.here)],
      });
      expect(fatal.message).toMatch(/OldPlugin: Cannot read propert.* of undefined/);
    });

    test.each([
      ["emit", 'compiler.plugin("emit", () => {})'],
      ["factory", 'compiler.plugin("normal-module-factory", (nmf) => nmf.plugin("factory", () => () => {}))'],
    ])("a handler of %s that never calls back is named", async (event, tap) => {
      const project = createProject(host, {
        "build.js": `
          const { legacy } = require(${JSON.stringify(require.resolve("../../.."))});
          class Forgetful { apply(compiler) { ${tap}; } }
          require(${JSON.stringify(require.resolve(host.package))})(
            { mode: "none", plugins: [legacy(new Forgetful())] },
            (error, stats) => console.log((error || stats.compilation.errors[0]).message),
          );`,
      });
      const { stdout } = await promisify(execFile)(process.execPath, ["build.js"], { cwd: project.dir });
      expect(stdout).toContain(`Forgetful: its "${event}" handler never called its callback`);
    });

    test("a wrapped plugin stays wrapped in the deep clone that webpack-merge 4 makes", async () => {
      const project = createProject(host);
      const config = cloneDeep({ plugins: [atEmit(({ assets }) => (assets["old.txt"] = asset("old")))] });
      expect(config.plugins[0]).toBeInstanceOf(OldPlugin);
      expect(legacy(config.plugins[0])).toBe(config.plugins[0]);
      await project.build(config);
      expect(project.output("old.txt")).toBe("old");
    });

    test("work that a plugin starts early still sees the old API after a long quiet spell", async () => {
      const project = createProject(host, {
        "build.js": `
          const { legacy } = require(${JSON.stringify(require.resolve("../../.."))});
          const pause = (then) => setTimeout(then, 100);
          const slow = (compiler) => compiler.hooks.run.tapAsync("Slow", (_compiler, callback) => pause(callback));
          const late = (compiler) =>
            compiler.plugin("make", (compilation, callback) =>
              pause(() => (console.log(typeof compilation.applyPlugins), callback())));
          require(${JSON.stringify(require.resolve(host.package))})({ mode: "none", plugins: [slow, legacy(late)] }, () => {});`,
      });
      const { stdout, stderr } = await promisify(execFile)(process.execPath, ["build.js"], { cwd: project.dir });
      expect({ stdout, stderr }).toEqual({ stdout: "function\n", stderr: "" });
    });

    test("legacy() names a mistaken argument, and lets placeholders through", () => {
      expect(() => legacy(OldPlugin)).toThrow("Write legacy(new OldPlugin())");
      expect(() => legacy({ default: OldPlugin })).toThrow(/expects a plugin.*but got an object/);
      expect(legacy([false, null, "..."])).toEqual([false, null, "..."]);
    });
  });
