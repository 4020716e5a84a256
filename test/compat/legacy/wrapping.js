const { inspect } = require("util");
const { legacy } = require("../../..");
const { createProject } = require("../../support/project");
const { asset, GRAPH_FILES, old, OldPlugin, onCompilation, unwrapped } = require("./support");

/** Hands a plugin proxies that copy all hooks and bind all methods, and counts its handlers' calls. */
function measured(plugin, calls) {
  const measuredHook = (hook, name) => {
    const tap = (method) => (options, fn) =>
      hook[method](options, (...args) => (calls.push(name), fn(...args.map(standIn))));
    return new Proxy(hook, { get: (real, key) => (/^tap(Async|Promise)?$/.test(key) ? tap(key) : real[key]) });
  };
  const standIn = (real) => {
    if (!/^(Compiler|Compilation|MainTemplate)$/.test(real?.constructor?.name)) return real;
    Object.values(real);
    const proxy = new Proxy(real, {
      get(_real, key) {
        if (key === "hooks")
          return Object.fromEntries(Object.entries(real.hooks).map(([name, hook]) => [name, measuredHook(hook, name)]));
        return typeof real[key] === "function" && key !== "constructor" ? real[key].bind(proxy) : real[key];
      },
    });
    return proxy;
  };
  return { apply: (compiler) => plugin.apply(standIn(compiler)) };
}

module.exports = (host) =>
  describe("whatever can be done with a plugin", () => {
    test.each([
      ["locking a field", (plugin) => Object.defineProperty(plugin, "label", { value: "a" })],
      ["freezing", Object.freeze],
      ["sealing", Object.seal],
      ["a getter", (plugin) => Object.defineProperty(plugin, "label", { get: () => "a", enumerable: true })],
    ])("%s works on the wrapper", async (_what, change) => {
      let applied = 0;
      const describe = (plugin) => [
        Reflect.ownKeys(plugin),
        { ...plugin, setUp: 0 },
        Object.isFrozen(plugin),
        plugin.toString === plugin.toString,
        inspect(plugin),
      ];
      const create = () => unwrapped(({ plugin }) => (applied += typeof plugin === "function"));
      const wrapper = change(legacy(create()));
      expect(describe(wrapper)).toEqual(describe(change(create())));
      await createProject(host).build({ plugins: [wrapper] });
      expect([applied, wrapper instanceof OldPlugin]).toEqual([1, true]);
    });

    test("a function plugin prints as its source", () => {
      const plugin = (compiler) => compiler.plugin("done", () => {});
      expect(String(legacy(plugin))).toBe(String(plugin));
    });

    test.each([
      ["inside", (plugin, calls) => measured(legacy(plugin), calls)],
      ["outside", (plugin, calls) => legacy(measured(plugin, calls))],
    ])("measuring through proxies works with legacy() %s", async (_where, wrap) => {
      const project = createProject(host);
      const calls = [];
      const plugin = unwrapped(({ hooks }) =>
        hooks.thisCompilation.tap("Old", (compilation) => {
          compilation.hooks.optimizeChunksAdvanced.tap("Old", () => {});
          compilation.hooks.additionalAssets.tap("Old", () => {
            const { entrypoints } = compilation.getStats().toJson();
            compilation.assets["list.txt"] = asset(`${compilation.chunks[0].files} ${entrypoints.main.assets}`);
          });
        }),
      );
      await project.build({ plugins: [wrap(plugin, calls)] });
      expect(project.output("list.txt")).toBe("main.js main.js");
      expect(calls).toEqual(["thisCompilation", "optimizeChunksAdvanced", "additionalAssets"]);
    });

    test("webpack's ProfilingPlugin can be wrapped", async () => {
      const project = createProject(host);
      const profiler = new host.webpack.debug.ProfilingPlugin({ outputPath: project.path("dist/profile.json") });
      project.write("dist/profile.json", "");
      await project.build({ plugins: [legacy(profiler)] });
      expect(project.output("profile.json")).toContain("EntryPlugin");
    });

    test("a subclass of webpack's own plugin may keep its own options", async () => {
      const steps = [];
      class Bar extends host.webpack.ProgressPlugin {
        constructor(options) {
          super();
          Object.assign(this, { options, handler: (fraction) => steps.push(fraction) });
        }
      }
      await createProject(host).build({ plugins: [legacy(new Bar({ colour: "green" }))] });
      expect(steps).toContain(1);
    });

    test("every hook of the templates and the compilation has tapable's interface", async () => {
      const lacking = [];
      const plugin = onCompilation((compilation) => {
        for (const { hooks } of [compilation, compilation.mainTemplate, compilation.chunkTemplate]) {
          for (const [name, hook] of Object.entries(hooks).filter(([, each]) => !each.for)) {
            hook.intercept({ register: (tap) => tap });
            const isWhole = Array.isArray(hook.taps) && Array.isArray(hook.interceptors) && hook.withOptions({}).tap;
            if (!isWhole || typeof hook.isUsed() !== "boolean") lacking.push(name);
          }
        }
        lacking.push(Object.keys(compilation.mainTemplate.hooks).includes("beforeStartup"));
      });
      await createProject(host, GRAPH_FILES).build({ plugins: [plugin] });
      expect(lacking).toEqual([true]);
    });

    test("an interceptor gets the old arguments and the old API", async () => {
      let files;
      const plugin = onCompilation(({ hooks }) =>
        hooks.optimizeChunkAssets.intercept({ call: (chunks) => (files = chunks[0].files.slice(0, 1)) }),
      );
      await createProject(host).build({ plugins: [plugin] });
      expect(files).toEqual(["main.js"]);
    });

    test("webpack's taps have their old names, and an error through one has its origin", async () => {
      const project = createProject(host, { "src/index.js": 'require("./absent");' });
      const seen = [];
      const register = (tap) => {
        if (tap.name !== "SingleEntryPlugin") return tap;
        const fn = (compilation, next) =>
          tap.fn(compilation, (error) => (seen.push(error.origin.resource), next(error)));
        return { ...tap, fn };
      };
      const plugin = old(({ hooks }) => {
        hooks.make.intercept({ register });
        hooks.afterPlugins.tap("Old", () => {
          hooks.make.tap({ name: "First", before: "SingleEntryPlugin" }, () => {});
          seen.push(hooks.make.taps.map(({ name }) => name).filter((name) => /First|Entry/.test(name)));
        });
      });
      await project.attempt({ bail: true, plugins: [plugin] });
      expect(seen).toEqual([["First", "SingleEntryPlugin"], project.path("src/index.js")]);
    });
  });
