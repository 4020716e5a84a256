const { EndWebpackPlugin } = require("../..");
const { plugin } = require("../support/plugins");
const { createProject } = require("../support/project");
const { capture, on, onAsync, pause, recorder, throws } = require("./support");

const warn = (text) => plugin((api) => api.onAssets("add", (_assets, build) => build.warn(text)));
const addError = (stats) => void stats.compilation.errors.push(new Error("type check failed"));

module.exports = (host) =>
  describe("which callback runs", () => {
    test("done gets the stats once the files are written, and is awaited", async () => {
      const project = createProject(host);
      const seen = [];
      const done = async (stats, build) => {
        const text = project.output("main.js");
        await pause();
        seen.push({ text, stats, watch: build.watch, inMemory: build.inMemory });
      };
      const { stats } = await project.build({ plugins: [new EndWebpackPlugin(done, throws("not expected"))] });
      expect(seen).toHaveLength(1);
      expect(seen[0].stats).toBe(stats);
      expect(seen[0]).toMatchObject({ text: expect.stringContaining("hello"), watch: false, inMemory: false });
    });

    test("compile errors come to failed as one Error that lists them, and it is awaited", async () => {
      const project = createProject(host, { "src/index.js": 'require("./gone"); require("./b");', "src/b.js": "(" });
      let hasFinished = false;
      const end = recorder({ failed: () => pause().then(() => (hasFinished = true)) });
      const { errors, fatal } = await project.attempt({ plugins: [end.plugin] });
      expect({ ...end.counts(), hasFinished, fatal }).toEqual({ done: 0, failed: 1, hasFinished: true });
      expect(errors).toHaveLength(2);
      expect(end.errors[0]).toBeInstanceOf(Error);
      expect(end.errors[0].errors).toHaveLength(2);
      for (const part of ["2 errors", "./gone", "b.js"]) expect(end.errors[0].message).toContain(part);
    });

    test("an error that a later plugin adds in its done handler blocks done", async () => {
      const end = recorder();
      const latest = { stage: Infinity };
      const late =
        host.id === "webpack3" ? on("done", addError) : onAsync("done", (s) => pause().then(() => addError(s)), latest);
      await createProject(host).attempt({ plugins: [end.plugin, late] });
      expect(end.counts()).toEqual({ done: 0, failed: 1 });
      expect(end.errors[0].message).toContain("type check failed");
    });

    if (host.id !== "webpack3") {
      test("so does one under a profiler, which wraps every handler", async () => {
        const end = recorder();
        const register = (tap) => ({ ...tap, fn: (...args) => tap.fn(...args) });
        const profiler = { apply: ({ hooks }) => hooks.done.intercept({ register }) };
        const late = onAsync("done", addError, { stage: Infinity });
        await createProject(host).attempt({ plugins: [profiler, end.plugin, late] });
        expect(end.counts()).toEqual({ done: 0, failed: 1 });
      });
    }

    test("so does one from a later definePlugin plugin", async () => {
      const end = recorder();
      const late = plugin((api) => api.onDone((_stats, build) => build.error("too big"), { order: 1000 }));
      await createProject(host).attempt({ plugins: [end.plugin, late] });
      expect(end.counts()).toEqual({ done: 0, failed: 1 });
    });

    test("warnings pass, unless failOnWarnings is set", async () => {
      const [lenient, strict, clean] = [recorder(), ...[1, 2].map(() => recorder({ failOnWarnings: true }))];
      await createProject(host).build({ plugins: [warn("large file"), lenient.plugin] });
      await createProject(host).build({ plugins: [clean.plugin] });
      const { stats } = await createProject(host).attempt({ plugins: [warn("large file"), strict.plugin] });
      expect([lenient, clean, strict].map((end) => end.counts())).toEqual([
        { done: 1, failed: 0 },
        { done: 1, failed: 0 },
        { done: 0, failed: 1 },
      ]);
      expect(strict.errors[0].message).toMatch(/failOnWarnings[^]*1 warning[^]*large file/);
      expect(stats.hasErrors()).toBe(true);
    });

    if (["webpack5", "rspack"].includes(host.id)) {
      test("failOnWarnings lets an ignored warning pass", async () => {
        const end = recorder({ failOnWarnings: true });
        await createProject(host).build({ ignoreWarnings: [/large/], plugins: [warn("large file"), end.plugin] });
        expect(end.counts()).toEqual({ done: 1, failed: 0 });
      });
    }

    if (host.id !== "rspack") {
      test("failOnWarnings lets a warning pass that stats.warningsFilter hides, and no other", async () => {
        const end = recorder({ failOnWarnings: true });
        const attempt = (...plugins) =>
          createProject(host).attempt({ stats: { warningsFilter: /large/ }, plugins: [...plugins, end.plugin] });
        await attempt(warn("large file"));
        expect(end.counts()).toEqual({ done: 1, failed: 0 });
        await attempt(warn("large file"), warn("slow loader"));
        expect(end.errors[0].message).toMatch(/1 warning:\s+Probe: slow loader/);
      });
    }

    test("neither callback runs when a plugin keeps the files from being written", async () => {
      const end = recorder();
      const { warnings } = await createProject(host).build({ plugins: [end.plugin, on("shouldEmit", () => false)] });
      expect(end.counts()).toEqual({ done: 0, failed: 0 });
      expect(warnings).toEqual([expect.stringMatching(/done was not called.*shouldEmit/)]);
    });

    test.each([
      ["before the run", () => onAsync("beforeRun", throws("fatal"))],
      ["as the compilation is made", () => on("compilation", throws("fatal"))],
      ["at emit", () => onAsync("emit", throws("fatal"))],
      ...(host.id === "webpack3" ? [] : [["in another plugin's done handler", () => on("done", throws("fatal"))]]),
    ])("a fatal error %s comes to failed once, and it is awaited", async (_when, breaker) => {
      const heard = [];
      const end = recorder({ failed: (error) => pause().then(() => heard.push(error.message)) });
      const { fatal } = await createProject(host).attempt({ plugins: [end.plugin, breaker()] });
      expect(fatal.message).toContain("fatal");
      expect(heard).toEqual([expect.stringContaining("fatal")]);
      expect(end.counts()).toEqual({ done: 0, failed: 1 });
    });

    test.each([
      ["throws", throws("no route")],
      ["rejects", () => pause().then(throws("no route"))],
      ["rejects with a string", () => Promise.reject("no route")],
    ])("a done that %s comes to failed once, and to the caller", async (_how, done) => {
      const end = recorder({ done });
      const { fatal } = await createProject(host).attempt({ plugins: [end.plugin] });
      expect(fatal.message).toMatch(/^EndWebpackPlugin: .*no route/);
      expect(end.errors).toEqual([expect.any(Error)]);
      expect(end.errors[0].message).toContain("no route");
    });

    test("failed gets the very error that done threw", async () => {
      const error = new RangeError("quota");
      const end = recorder({ done: () => Promise.reject(error) });
      const { fatal } = await createProject(host).attempt({ plugins: [end.plugin] });
      expect(end.errors[0]).toBe(error);
      expect(fatal.cause).toBe(error);
    });

    test("an error inside failed is printed, and never hides the first one", async () => {
      const end = recorder({ done: throws("first"), failed: throws("second") });
      const printed = await capture(console, "error", async () => {
        expect((await createProject(host).attempt({ plugins: [end.plugin] })).fatal.message).toContain("first");
        const { fatal, errors } = await createProject(host, { "src/index.js": "(" }).attempt({ plugins: [end.plugin] });
        expect({ fatal, errors }).toEqual({ errors: [expect.stringMatching(/parse/i)] });
      });
      expect(printed.match(/EndWebpackPlugin: the failed callback.*second/g)).toHaveLength(2);
      expect(end.counts()).toEqual({ done: 1, failed: 2 });
    });

    test("either callback may be left out", async () => {
      const heard = [];
      const plugins = () => [
        new EndWebpackPlugin(() => heard.push("done")),
        new EndWebpackPlugin(null, () => heard.push("failed")),
        new EndWebpackPlugin(),
      ];
      await createProject(host).build({ plugins: plugins() });
      await createProject(host, { "src/index.js": "(" }).attempt({ plugins: plugins() });
      expect(heard).toEqual(["done", "failed"]);
    });

    test("the timeout ends a done, and a failed, that never return", async () => {
      const never = () => new Promise(() => {});
      const end = recorder({ done: never, failed: never, timeout: 50 });
      const printed = await capture(console, "error", async () => {
        const { fatal } = await createProject(host).attempt({ plugins: [end.plugin] });
        expect(fatal.message).toContain("The done callback timed out after 50 ms");
      });
      expect(printed).toContain("The failed callback timed out");
      expect(end.counts()).toEqual({ done: 1, failed: 1 });
      expect(() => end.builds[0].files[0].read()).toThrow(/timed out/);
      await expect(end.builds[0].exec(process.execPath, ["-v"])).rejects.toThrow(/was not started/);
    });

    // Rspack 1.0 has no such pass.
    if (host.satisfies(">=1.2")) {
      test("an additional pass is one build", async () => {
        let passes = 0;
        const again = () => (passes++ === 0 ? true : undefined);
        const twice = on("thisCompilation", (compilation) => on("needAdditionalPass", again).apply(compilation));
        const end = recorder();
        await createProject(host).build({ plugins: [end.plugin, twice, end.plugin] });
        expect({ passes, ...end.counts() }).toEqual({ passes: 2, done: 1, failed: 0 });
      });
    }

    test("a dry run calls neither", async () => {
      const end = recorder();
      const DRY_RUN = Symbol.for("webpack-plugin-bridge.dry-run");
      globalThis[DRY_RUN] = true;
      try {
        await createProject(host).build({ plugins: [end.plugin] });
        await createProject(host, { "src/index.js": "(" }).attempt({ plugins: [end.plugin] });
      } finally {
        delete globalThis[DRY_RUN];
      }
      expect(end.counts()).toEqual({ done: 0, failed: 0 });
    });

    test.each([
      [[{ faild() {} }], /unknown option "faild". Did you mean "failed"/],
      [[{ watch: "frist" }], /Did you mean "first"/],
      [[{ timeout: "5s" }], /"timeout" must be a number/],
      [["npm run deploy"], /"done" must be a function/],
      [[() => {}, { timeout: 5 }], /"failed" must be a function/],
      [[{}, () => {}], /one options object/],
      [[Promise.resolve()], /got a promise/],
    ])("the constructor refuses %j", (args, message) => {
      expect(() => new EndWebpackPlugin(...args)).toThrow(message);
    });
  });
